#include "guest/nassys.h"

#include "board/memory.h"
#include "guest/keymap.h"

enum {
    NMI_ENTRY = 0x0066,
    FIRST_NAMED_ROUTINE = 0x5B,
    T4_KOPT = 0x0C41,
    NASCOM_CPM_KOPT = 0xFC56,
    K_SWAPS_CASE = 1,
    K_SWAPS_GRAPH = 4,
};

static const struct workspace nassys = {"NAS-SYS", 0x0C61, 0x0C69, 0x0C7D, 0x0C80};
static const struct workspace nasbug = {"NASBUG", 0x0C33, 0x0C3B, 0x0C47, 0x0C50};

static const char *const routines[] = {
    "MRET", "SCALJ", "TDEL",  "FFLP",  "MFLP",  "ARGS", "KBD",   "IN",  "INLIN", "NUM",
    "CRT",  "TBCD3", "TBCD2", "B2HEX", "SPACE", "CRLF", "ERRM",  "TX1", "SOUT",  "XOUT",
    "SRLX", "SRLIN", "NOM",   "NIM",   "ATE",   "XKBD", "UOUT",  "UIN", "NNOM",  "NNIM",
    "RLIN", "B1HEX", "BLINK", "CPOS",  "RKBD",  "SP2",  "SCALI",
};

static const struct {
    const char *name;
    uint16_t address;
} places[] = {
    {"START", 0x0000},  {"RIN", 0x0008},   {"STMON", 0x000D},  {"RCAL", 0x0010},
    {"SCAL", 0x0018},   {"BRKPT", 0x0020}, {"PRS", 0x0028},    {"ROUT", 0x0030},
    {"RDEL", 0x0038},   {"NMI", 0x0066},   {"PORT0", 0x0C00},  {"KMAP", 0x0C01},
    {"ARGC", 0x0C0A},   {"ARGN", 0x0C0B},  {"ARG1", 0x0C0C},   {"ARG2", 0x0C0E},
    {"ARG3", 0x0C10},   {"ARG4", 0x0C12},  {"ARG5", 0x0C14},   {"ARG6", 0x0C16},
    {"ARG7", 0x0C18},   {"ARG8", 0x0C1A},  {"ARG9", 0x0C1C},   {"ARG10", 0x0C1E},
    {"NUMN", 0x0C20},   {"NUMV", 0x0C21},  {"BRKADR", 0x0C23}, {"BRKVAL", 0x0C25},
    {"CONFLG", 0x0C26}, {"$KOPT", 0x0C27}, {"$XOPT", 0x0C28},  {"CURSOR", 0x0C29},
    {"ARGX", 0x0C2B},   {"KCNT", 0x0C2C},  {"KLONG", 0x0C2E},  {"KSHORT", 0x0C30},
    {"KBLINK", 0x0C32}, {"RBC", 0x0C61},   {"RDE", 0x0C63},    {"RHL", 0x0C65},
    {"RAF", 0x0C67},    {"RPC", 0x0C69},   {"RSP", 0x0C6B},    {"$KTABL", 0x0C6D},
    {"$KTAB", 0x0C6F},  {"$STAB", 0x0C71}, {"$OUT", 0x0C73},   {"$IN", 0x0C75},
    {"$UOUT", 0x0C77},  {"$UIN", 0x0C7A},  {"$NMI", 0x0C7D},
};

const struct workspace *workspace_in_use(const struct machine *m)
{
    uint16_t target = memory_peek_word(m, NMI_ENTRY + 1);

    if (memory_peek(m, NMI_ENTRY) != OPCODE_JP)
        return NULL;
    return target == nassys.nmi_jump ? &nassys : target == nasbug.nmi_jump ? &nasbug : NULL;
}

bool nassys_is_fitted(const struct machine *m)
{
    return workspace_in_use(m) == &nassys;
}

/* By the byte that PolyDos looks at. */
bool nassys_is_version_3(const struct machine *m)
{
    return nassys_is_fitted(m) && memory_peek(m, 0x0006) == 0xFE;
}

uint8_t monitor_reversed_modifiers(const struct machine *m)
{
    uint8_t option = 0;

    if (m->board.cpm_decoding)
        option = memory_peek(m, NASCOM_CPM_KOPT) & K_SWAPS_CASE;
    else if (nassys_is_fitted(m))
        option = memory_peek(m, NASSYS_KOPT);
    else if (workspace_in_use(m) && (memory_peek(m, T4_KOPT) & K_SWAPS_CASE) &&
             keymap_of_monitor(m->map.read[0], m->map.read[1]) == KEYMAP_T4)
        option = K_SWAPS_CASE;
    return (option & K_SWAPS_CASE ? WITH_SHIFT : 0) | (option & K_SWAPS_GRAPH ? WITH_GRAPH : 0);
}

bool basic_is_fitted(const struct machine *m)
{
    return memory_peek(m, BASIC_COLD_START) == OPCODE_JP;
}

const char *nassys_routine(uint8_t number)
{
    size_t index = (size_t)number - FIRST_NAMED_ROUTINE;

    return index < COUNT(routines) ? routines[index] : NULL;
}

const char *nassys_symbol(const struct machine *m, size_t index, uint16_t *address)
{
    if (index < COUNT(places)) {
        *address = places[index].address;
        return places[index].name;
    }
    index -= COUNT(places);

    /* Until NAS-SYS has started there is no table, and NAS-SYS 1's ends with the ROM. */
    uint16_t table = memory_peek_word(m, NASSYS_STAB);
    uint16_t entry = (uint16_t)(table + 2 * (FIRST_NAMED_ROUTINE + index));
    if (index >= COUNT(routines) || table == 0 || (table < MONITOR_SIZE && entry >= MONITOR_SIZE))
        return NULL;
    *address = memory_peek_word(m, entry);
    return routines[index];
}

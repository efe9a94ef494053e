#include "guest/basic_callers.h"

#include <string.h>

#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "guest/basic_memory.h"
#include "guest/basic_socket.h"
#include "guest/entries.h"
#include "guest/nassys.h"

enum {
    SET_HOOK = 0x1054, /* a JP in BASIC's workspace, which an add-on takes over */
    TOP_OF_MEMORY = 0x10AF,
    USER_OUTPUT = 0x0C78, /* where NAS-SYS's U command sends characters */
    DOS_BASE = 0xD000,

    /* Any data has a CD and an address here and there, but seldom the same address again. */
    REPEATS = 2,
    TARGETS_TO_TELL = 3,

    TOKEN_DATA = 0x83,
    TOKEN_REM = 0x8E,
    TOKEN_SET = 0x9C,
};

static bool is_inner(const struct firmware *own, uint16_t target)
{
    /* Three bytes from C0 are pixels. */
    return target >= BASIC_BASE && (target & 0xC0) != 0xC0 && !entries_include(own, target);
}

static bool socket_is_empty(const struct machine *m)
{
    static const uint8_t nothing[Z80_PAGE_SIZE];

    return nassys_is_fitted(m) && memory_peek(m, BASIC_COLD_START) == 0 &&
           memcmp(m->map.read[memory_page(BASIC_BASE)], nothing, Z80_PAGE_SIZE) == 0;
}

/* Only a snapshot has such a build, in which an add-on cannot take over SET. */
static bool has_earlier_build(const struct machine *m, const struct firmware *own)
{
    return basic_socket_holds_own(m) &&
           memcmp(m->map.read[memory_page(BASIC_BASE)], own->data, Z80_PAGE_SIZE) != 0;
}

static bool disk_system_is_running(const struct machine *m)
{
    uint16_t output = memory_peek_word(m, USER_OUTPUT);

    return polydos_is_running(m) || (output >= DOS_BASE && output < BASIC_BASE);
}

static uint16_t search(const struct machine *m, const struct firmware *own, uint32_t from,
                       uint32_t to)
{
    uint8_t calls[ADDRESS_SPACE - BASIC_BASE] = {0};
    unsigned targets = 0;

    for (unsigned page = from / Z80_PAGE_SIZE; page < to / Z80_PAGE_SIZE; page++) {
        const uint8_t *start = m->map.read[page];

        for (const uint8_t *call = start;
             (call = memchr(call, OPCODE_CALL, (size_t)(start + Z80_PAGE_SIZE - call))); call++) {
            uint16_t at = (uint16_t)(page * Z80_PAGE_SIZE + (size_t)(call - start));
            uint16_t target = memory_peek_word(m, at + 1);

            if (at >= from && is_inner(own, target) && calls[target - BASIC_BASE] < REPEATS &&
                ++calls[target - BASIC_BASE] == REPEATS && ++targets == TARGETS_TO_TELL)
                return at;
        }
    }
    return 0;
}

/*
 * Under a disk system, memory is as likely to hold files that are being copied. There, only code
 * that BASIC has been told to stay below counts; and not Disk BASIC, which basic8k stands in for.
 */
uint16_t basic_find_caller(const struct machine *m)
{
    const struct firmware *own = firmware_find("basic8k");
    uint16_t hook = memory_peek_word(m, SET_HOOK + 1);

    if (!socket_is_empty(m) && !basic_socket_holds_own(m))
        return 0;
    if (basic_has_workspace(m) && hook > 0 && hook < BASIC_BASE && has_earlier_build(m, own))
        return hook;
    if (!disk_system_is_running(m))
        return search(m, own, WORKSPACE_BASE, BASIC_BASE);
    if (!basic_has_workspace(m))
        return 0;
    return search(m, own, memory_peek_word(m, TOP_OF_MEMORY),
                  polydos_is_running(m) ? DISK_BASIC_BASE : DOS_BASE);
}

/* Each of them is SET and a word, where BASIC's own SET has a bracket. */
static bool has_added_statement(struct basic_line line)
{
    bool quoted = false, in_data = false, after_set = false;

    for (size_t i = 0; i < line.size; i++) {
        uint8_t token = line.tokens[i];

        quoted ^= token == '"';
        if (quoted || token == ' ')
            continue;
        if (after_set && token != '(')
            return true;
        in_data = token == TOKEN_DATA || (in_data && token != ':');
        if (token == TOKEN_REM && !in_data)
            return false;
        after_set = token == TOKEN_SET && !in_data;
    }
    return false;
}

bool basic_find_added_statement(const struct bytes *text, uint16_t *number)
{
    struct basic_line line;

    for (size_t next = 0; basic_next_line(text, &next, &line);) {
        *number = line.number;
        if (has_added_statement(line))
            return true;
    }
    return false;
}

bool basic_find_disk_statement(const struct machine *m, uint16_t *number)
{
    uint16_t hook = memory_peek_word(m, SET_HOOK + 1);
    struct bytes text = {0};
    bool found = polydos_is_running(m) && basic_has_workspace(m) && hook >= BASIC_BASE &&
                 basic_socket_holds_own(m) && basic_text_in_memory(m, &text) &&
                 basic_find_added_statement(&text, number);

    bytes_free(&text);
    return found;
}

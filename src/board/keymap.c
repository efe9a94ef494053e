#include "board/keymap.h"

#include <stddef.h>
#include <zlib.h>

enum {
    SENSE_LINES = 7,
    CTRL_BIT = 0x40, /* what CTRL flips */
    CASE_BIT = 0x20,
    HALF_MONITOR = 0x400,
    FIRST_NASBUG_CONTROL = 0x1C,
};

/* The legends, by drive line and sense line. A 0 is a key that gives nothing of its own. */
static const char plain[KEYBOARD_LINES][SENSE_LINES] = {
    {CODE_BS, CODE_ENTER, '-', 0, 0, 0, CODE_HOME},
    {'H', 'B', '5', 'F', 'X', 'T', CODE_UP},
    {'J', 'N', '6', 'D', 'Z', 'Y', CODE_LEFT},
    {'K', 'M', '7', 'E', 'S', 'U', CODE_DOWN},
    {'L', ',', '8', 'W', 'A', 'I', CODE_RIGHT},
    {';', '.', '9', '3', 'Q', 'O', 0},
    {':', '/', '0', '2', '1', 'P', '['},
    {'G', 'V', '4', 'C', ' ', 'R', ']'},
};

static const char shifted[KEYBOARD_LINES][SENSE_LINES] = {
    {CODE_CS, CODE_ESC, '=', 0, 0, '@', CODE_LF}, {'h', 'b', '%', 'f', 'x', 't', 0},
    {'j', 'n', '&', 'd', 'z', 'y', CODE_DELETE},  {'k', 'm', '\'', 'e', 's', 'u', 0},
    {'l', '<', '(', 'w', 'a', 'i', CODE_INSERT},  {'+', '>', ')', '#', 'q', 'o', 0},
    {'*', '?', '^', '"', '!', 'p', '\\'},         {'g', 'v', '$', 'c', 0, 'r', '_'},
};

enum keymap keymap_of_monitor(const uint8_t *low, const uint8_t *high)
{
    if (low[1] == 0) /* NAS-SYS, as BASIC too can tell */
        return KEYMAP_NASCOM2;

    uLong half = crc32(0, low, HALF_MONITOR);
    uLong whole = crc32(half, high, HALF_MONITOR);

    if (whole == 0xF391DF68)
        return KEYMAP_T4;
    if (whole == 0x1B1A340D)
        return KEYMAP_BBUG;
    return half == 0x39697B00 || half == 0xE371B58A || half == 0x8EA07054 ? KEYMAP_T2
                                                                          : KEYMAP_NASCOM2;
}

/* The NASCOM 1 lacks the keys on the last sense line. */
static bool find_legend(enum keymap map, uint8_t code, uint8_t modifiers, struct chord *chord)
{
    uint8_t senses = map < KEYMAP_NASCOM1 ? SENSE_LINES : SENSE_LINES - 1;

    for (uint8_t drive = 0; code != 0 && drive < KEYBOARD_LINES; drive++) {
        for (uint8_t sense = 0; sense < senses; sense++) {
            bool shift = shifted[drive][sense] == (char)code;

            if (shift || plain[drive][sense] == (char)code) {
                *chord = (struct chord){(uint8_t)KEY_AT(drive, sense),
                                        modifiers | (shift ? WITH_SHIFT : 0)};
                return true;
            }
        }
    }
    return false;
}

static bool is_lower_case(uint8_t code)
{
    return code >= 'a' && code <= 'z';
}

static bool t2_chord(uint8_t code, struct chord *chord)
{
    if (code == '@') {
        *chord = (struct chord){KEY_AT_AT, 0};
        return true;
    }
    if (code == '<' || code == '>')
        return find_legend(KEYMAP_T2, code == '<' ? 'M' : 'N', WITH_SHIFT, chord);
    return find_legend(KEYMAP_T2, is_lower_case(code) ? code ^ CASE_BIT : code, 0, chord);
}

static bool bbug_chord(uint8_t code, struct chord *chord)
{
    if (is_lower_case(code))
        return find_legend(KEYMAP_BBUG, code ^ CASE_BIT, WITH_AT, chord);
    if (code >= '[' && code <= '`')
        return find_legend(KEYMAP_BBUG, (uint8_t)(code - '[' + 'U'), WITH_SHIFT, chord);
    return find_legend(KEYMAP_BBUG, code, 0, chord);
}

bool keymap_chord(enum keymap map, uint8_t code, struct chord *chord)
{
    /* NASBUG has its own codes for these keys. Either code presses them. */
    static const uint8_t nasbug_controls[] = {CODE_ESC, CODE_BS, CODE_CS, CODE_ENTER};
    bool full = map < KEYMAP_NASCOM1;
    uint8_t graph = full && (code & CODE_GRAPH) ? WITH_GRAPH : 0;

    if (graph)
        code ^= CODE_GRAPH;
    if (map >= KEYMAP_T4 && code >= FIRST_NASBUG_CONTROL && code < ' ')
        code = nasbug_controls[code - FIRST_NASBUG_CONTROL];
    if (map == KEYMAP_CPM && is_lower_case(code | CASE_BIT))
        code ^= CASE_BIT;
    if (map == KEYMAP_T2)
        return t2_chord(code, chord);
    if (map == KEYMAP_BBUG)
        return bbug_chord(code, chord);
    return find_legend(map, code, graph, chord) ||
           ((full || code != 0) &&
            find_legend(map, code ^ CTRL_BIT, graph | (full ? WITH_CTRL : WITH_AT), chord));
}

struct chord keymap_resolve(struct chord chord, uint8_t reversed)
{
    unsigned sense = chord.key % 8;

    if (sense >= SENSE_LINES || !is_lower_case((uint8_t)shifted[chord.key / 8][sense]))
        reversed &= (uint8_t)~WITH_SHIFT;
    if (chord.modifiers & AS_MEANT)
        chord.modifiers ^= AS_MEANT | reversed;
    return chord;
}

uint64_t keymap_modifier_keys(uint8_t modifiers)
{
    static const uint8_t keys[] = {KEY_AT_SHIFT, KEY_AT_CTRL, KEY_AT_AT, KEY_AT_GRAPH};
    uint64_t down = 0;

    for (size_t i = 0; i < sizeof keys; i++)
        down |= (uint64_t)(modifiers >> i & 1) << keys[i];
    return down;
}

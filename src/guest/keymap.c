#include "guest/keymap.h"

#include <string.h>
#include <zlib.h>

#include "board/screen.h"
#include "formats/rom/firmware.h"

enum {
    CTRL_BIT = 0x40, /* what CTRL flips */
    CASE_BIT = 0x20,
    HALF_MONITOR = 0x400,
    FIRST_NASBUG_CONTROL = 0x1C,
};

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
        return chord_of_legend(false, code == '<' ? 'M' : 'N', WITH_SHIFT, chord);
    return chord_of_legend(false, is_lower_case(code) ? code ^ CASE_BIT : code, 0, chord);
}

static bool bbug_chord(uint8_t code, struct chord *chord)
{
    if (is_lower_case(code))
        return chord_of_legend(false, code ^ CASE_BIT, WITH_AT, chord);
    if (code >= '[' && code <= '`')
        return chord_of_legend(false, (uint8_t)(code - '[' + 'U'), WITH_SHIFT, chord);
    return chord_of_legend(false, code, 0, chord);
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
    return chord_of_legend(full, code, graph, chord) ||
           ((full || code != 0) &&
            chord_of_legend(full, code ^ CTRL_BIT, graph | (full ? WITH_CTRL : WITH_AT), chord));
}

enum keymap keymap_of_monitor(const uint8_t *low, const uint8_t *high)
{
    if (low[1] == 0) /* NAS-SYS, as BASIC too can tell */
        return KEYMAP_NASCOM2;

    if (memcmp(low, firmware_find("bug4")->data, HALF_MONITOR) == 0)
        return KEYMAP_T4;

    uLong half = crc32(0, low, HALF_MONITOR);
    uLong whole = crc32(half, high, HALF_MONITOR);

    if (whole == 0xF391DF68)
        return KEYMAP_T4;
    if (whole == 0x1B1A340D)
        return KEYMAP_BBUG;
    return half == 0x39697B00 || half == 0xE371B58A || half == 0x8EA07054 ? KEYMAP_T2
                                                                          : KEYMAP_NASCOM2;
}

/* A monitor may have been loaded into RAM, so this goes by what the CPU would find. */
static enum keymap keymap_in_use(const struct machine *m)
{
    enum keymap map = keymap_of_monitor(m->map.read[0], m->map.read[1]);

    if (m->map.workspace_off && screen_active(m) != SCREEN_MAIN)
        return KEYMAP_CPM;
    return map == KEYMAP_NASCOM2 && m->config.model->short_keyboard ? KEYMAP_NASCOM1 : map;
}

bool guest_chord(const struct machine *m, uint8_t code, struct chord *chord)
{
    if (!keymap_chord(keymap_in_use(m), code, chord))
        return false;
    if (m->board.cpm_decoding) /* the disk says what SHIFT does, and may not have booted yet */
        chord->modifiers |= AS_MEANT;
    return true;
}

bool guest_character_chord(const struct machine *m, uint8_t code, struct chord *chord)
{
    if (m->board.cpm_decoding && code >= CODE_LEFT && code <= CODE_HOME)
        return chord_of_legend(true, code ^ CTRL_BIT, WITH_CTRL, chord);
    return guest_chord(m, code, chord);
}

bool guest_key(struct machine *m, uint8_t code, enum stroke_kind kind)
{
    struct chord chord;

    if (!guest_chord(m, code, &chord))
        return false;
    typist_add(&m->board.typist, chord, kind, m->cpu.t);
    return true;
}

/* Which keys to press so that the firmware reads a given character. */
#ifndef GUEST_KEYMAP_H
#define GUEST_KEYMAP_H

#include "board/machine.h"

/* A keyboard, and the firmware that reads it. The NASBUGs know only the NASCOM 1's. */
enum keymap {
    KEYMAP_NASCOM2,
    KEYMAP_CPM, /* MAP80's BIOS, in which SHIFT gives capitals */
    KEYMAP_NASCOM1,
    KEYMAP_T4,
    KEYMAP_BBUG,
    KEYMAP_T2,
};

/* By the two 1K halves of the monitor. KEYMAP_NASCOM2 for any that is no NASBUG. */
enum keymap keymap_of_monitor(const uint8_t *low, const uint8_t *high);

/* False if no keys give that code. */
bool keymap_chord(enum keymap map, uint8_t code, struct chord *chord);

/* The keys that give a NAS-SYS code, with this keyboard and firmware. False if none do. */
bool guest_chord(const struct machine *m, uint8_t code, struct chord *chord);

/*
 * The same, for a character that did not come from a cursor key. NASCOM CP/M has other codes for
 * those keys, and wants Ctrl-Q to Ctrl-W as themselves.
 */
bool guest_character_chord(const struct machine *m, uint8_t code, struct chord *chord);

/* Queue guest_chord's keys. False if there are none. */
bool guest_key(struct machine *m, uint8_t code, enum stroke_kind kind);

#endif

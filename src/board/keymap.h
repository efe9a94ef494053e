/* Which keys to press so that the firmware reads a given character. */
#ifndef BOARD_KEYMAP_H
#define BOARD_KEYMAP_H

#include <stdbool.h>
#include <stdint.h>

#include "chips/keyboard.h"

/* NAS-SYS's control codes. Elsewhere in the program a key or a character is a NAS-SYS code. */
enum code {
    CODE_BS = 0x08,
    CODE_LF = 0x0A,
    CODE_CS = 0x0C, /* clear the screen */
    CODE_ENTER = 0x0D,
    CODE_LEFT = 0x11,
    CODE_RIGHT = 0x12,
    CODE_UP = 0x13,
    CODE_DOWN = 0x14,
    CODE_DELETE = 0x15,
    CODE_INSERT = 0x16,
    CODE_HOME = 0x17, /* the CH key */
    CODE_ESC = 0x1B,
    CODE_GRAPH = 0x80, /* added to any other */
};

/* The keys that matter by position. */
enum key {
    KEY_AT_ENTER = KEY_AT(0, 1),
    KEY_AT_CTRL = KEY_AT(0, 3),
    KEY_AT_SHIFT = KEY_AT(0, 4),
    KEY_AT_AT = KEY_AT(0, 5),
    KEY_AT_GRAPH = KEY_AT(5, 6),
};

enum modifier {
    WITH_SHIFT = 1,
    WITH_CTRL = 2,
    WITH_AT = 4, /* the @ key, which serves as CTRL where there is none */
    WITH_GRAPH = 8,
    AS_MEANT = 16, /* no key: the others are to allow for a firmware that has reversed them */
};

struct chord {
    uint8_t key; /* any key, a modifier included */
    uint8_t modifiers;
};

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

/*
 * The keys to press for a chord, while the firmware reverses those modifiers: SHIFT for letters,
 * GRAPH for any key.
 */
struct chord keymap_resolve(struct chord chord, uint8_t reversed);

/* The modifier keys as bits of the matrix. */
uint64_t keymap_modifier_keys(uint8_t modifiers);

#endif

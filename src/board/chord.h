/* The keys, their legends, and a key together with its modifiers. */
#ifndef BOARD_CHORD_H
#define BOARD_CHORD_H

#include <stdbool.h>
#include <stdint.h>

#include "chips/keyboard.h"

/* Legends that are no characters. Throughout the program, these are numbered as in NAS-SYS. */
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

/* The key with that legend, and SHIFT if need be, besides `modifiers`. False if there is none. */
bool chord_of_legend(bool full_keyboard, uint8_t code, uint8_t modifiers, struct chord *chord);

/*
 * The keys to press for a chord, while the firmware reverses those modifiers: SHIFT for letters,
 * GRAPH for any key.
 */
struct chord chord_resolve(struct chord chord, uint8_t reversed);

/* The modifier keys as bits of the matrix. */
uint64_t modifier_keys(uint8_t modifiers);

#endif

/*
 * The keyboard: a matrix of 8 drive lines by 7 sense lines, and the counter that picks the
 * drive line. The keys are Hall-effect or transformer switches, so there is no ghosting.
 */
#ifndef CHIPS_KEYBOARD_H
#define CHIPS_KEYBOARD_H

#include <stdbool.h>
#include <stdint.h>

enum {
    KEYBOARD_LINES = 8
};

/* A key's number is its bit in a 64-bit picture of the matrix. */
#define KEY_AT(drive, sense) ((drive)*8 + (sense))

struct keyboard {
    uint64_t down; /* a bit for each key that is pressed */
    uint8_t drive; /* the counter */
    bool clock;    /* the level last seen on its clock input */
};

/* Reset is a level, and overrides the clock. Otherwise a rising clock counts. */
static inline void keyboard_control(struct keyboard *k, bool clock, bool reset)
{
    if (reset)
        k->drive = 0;
    else if (clock && !k->clock)
        k->drive = (k->drive + 1U) & (KEYBOARD_LINES - 1U);
    k->clock = clock;
}

/* A pressed key reads 0. Bit 7 has no key, and reads 1. */
static inline uint8_t keyboard_read(const struct keyboard *k)
{
    return (uint8_t)(~(k->down >> KEY_AT(k->drive, 0)) | 0x80);
}

#endif

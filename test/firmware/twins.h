/* Two NASCOMs that differ only in their monitors, and the means to tell them apart. */
#ifndef FIRMWARE_TWINS_H
#define FIRMWARE_TWINS_H

#include "board/machine.h"

/* The workspace, under the manual's names. */
enum {
    KMAP = 0xC01,
    ARGC = 0xC0A,
    ARGN = 0xC0B,
    ARG1 = 0xC0C,
    ARG2 = 0xC0E,
    ARG3 = 0xC10,
    ARG4 = 0xC12,
    BRKADR = 0xC23,
    KOPT = 0xC27,
    XOPT = 0xC28,
    CURSOR = 0xC29,
    ARGX = 0xC2B,
    KCNT = 0xC2C,
    MONSTK = 0xC34,
    RBC = 0xC61,
    RPC = 0xC69,
    RSP = 0xC6B,
    KTAB = 0xC6F,
    STAB = 0xC71,
    UOUT_TARGET = 0xC78,
    NMI_TARGET = 0xC7E,
    USER_STACK = 0xF00, /* up to 1000 */
};

/* Where the trials keep what they give the monitors to work on. */
enum {
    CODE = 0x2000,
    CODE_SIZE = 0x100,
    DATA = 0x3000,
    DATA_SIZE = 0x1000,
};

enum {
    ORIGINAL,
    OURS,
    SIDES
};

enum {
    FIRST_ROUTINE = 'A',
    ROUTINES = 0x80 - FIRST_ROUTINE,
};

struct twin {
    struct machine *machine;
    struct probe probe;
    struct bytes output; /* port and value, for all but the keyboard's strobes */

    uint16_t table;           /* where the routine table is */
    unsigned reads[ROUTINES]; /* how often each entry's first byte was read */

    bool (*strays)(const struct machine *m); /* if set, asked as each command starts */
    bool strayed;

    uint16_t key_table; /* what KTAB and NMI_TARGET held at the first prompt */
    uint16_t trap;
};

struct twins {
    struct twin side[SIDES];
    const uint8_t *rom[SIDES];
    unsigned version; /* of NAS-SYS: 1 or 3 */
    uint64_t random;
};

/* Addresses that a comparison leaves out. A list of them ends with an empty one. */
struct span {
    unsigned from, size;
};

/* Switch both on afresh, and run them to the prompt. The seed settles all that is random. */
void twins_start(struct twins *t, uint64_t seed);
void twins_stop(struct twins *t);

/* From 0 to limit - 1. */
unsigned twins_random(struct twins *t, unsigned limit);
uint8_t twins_pick(struct twins *t, const char *choices);

void twins_poke(struct twins *t, unsigned address, unsigned value);
void twins_poke_word(struct twins *t, unsigned address, unsigned value);
void twins_send(struct twins *t, const struct bytes *serial_input);

/* Run until both have taken all their input and wait for more. False if one never does. */
bool twins_settle(struct twins *t);

/* Describe the first difference in memory, in output or in the routines called. False if there is
 * none. */
bool twins_differ(const struct twins *t, const struct span *ignored, struct bytes *report);

/* Add both screens, side by side. */
void twins_show(const struct twins *t, struct bytes *report);

/* A tape as W writes it, of up to three blocks within DATA, now and then damaged. */
void random_tape(struct twins *t, struct bytes *tape);

/* The two kinds of trial. Each prints what differs, and returns how many trials did. */
unsigned compare_typing(struct twins *t, unsigned first_seed, unsigned sessions);
unsigned compare_calls(struct twins *t, unsigned first_seed, unsigned calls_each);

#endif

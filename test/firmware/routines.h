/* The restarts and numbered routines that return, and how to call each. */
#ifndef FIRMWARE_ROUTINES_H
#define FIRMWARE_ROUTINES_H

#include <stddef.h>
#include <stdint.h>

/* What a routine needs besides random registers. */
enum input {
    ANY,
    CHARACTER, /* in A, often a control code */
    CELL,      /* HL is on the screen */
    MARGIN,    /* HL is just past the end of a line that scrolls */
    TEXT,      /* DE points at a line of numbers */
    KEYS,      /* some keys are down, and a byte may have come */
    LINE,      /* a line comes from the serial port */
    TAPE,      /* a tape does */
    BLOCK,     /* HL, DE and BC, and the ARGs, mark out a little memory */
    PAGES,     /* the same, with a small BC, and keys to turn the pages with */
    PORT,      /* L names a port where nothing is fitted */
    NUMBER,    /* ARGC and E name a routine */
};

struct routine {
    const char *name;
    const char *call; /* the instruction and what follows it */
    uint8_t length;
    enum input input;
    const char *scratch; /* registers that may differ, unless the original keeps them; any after a
                            + or a -, only if it returns with carry set or clear */
    unsigned slack;      /* by what percentage the mean time may differ */
    unsigned version;    /* of NAS-SYS; 0 for both */
};

extern const struct routine routines[];
extern const size_t routine_count;

#endif

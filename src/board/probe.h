/*
 * A probe lets the layers above watch the machine without changing it: watchpoints, the tape
 * recorder, the pty and the stream display are all probes. What nobody watches costs nothing.
 */
#ifndef BOARD_PROBE_H
#define BOARD_PROBE_H

#include "z80/z80.h"

/* What happened, and what `where` then is. A write is reported before it lands. */
enum access {
    ACCESS_READ = 1 << 0,     /* an address in `read_pages`; opcode fetches count */
    ACCESS_WRITE = 1 << 1,    /* an address in `write_pages` */
    ACCESS_IN = 1 << 2,       /* a port */
    ACCESS_OUT = 1 << 3,      /* a port */
    ACCESS_VIDEO = 1 << 4,    /* an offset into the RAM of `screen`, which is being written */
    ACCESS_TRANSMIT = 1 << 5, /* nothing: the UART sends the value */
    ACCESS_PRINT = 1 << 6,    /* nothing: the printer takes the value */
    ACCESS_VACANT = 1 << 7,   /* a port, which is read though nothing answers there */
    ACCESS_OUTSIDE =
        1 << 8, /* an enum outside: what the machine relies on is no longer as it was */

    ACCESS_SOUND =
        1 << 9, /* an enum sound_source, which changes now; the chip is still as it was */

    ACCESS_RETURN = 1 << 10, /* nothing: the guest is back at the keyboard, after other work */
    ACCESS_MAP = 1 << 11,    /* nothing: the memory map has been made afresh */

    /* What has left the machine once, and is not reported in a replay. */
    ACCESS_OUTPUT = ACCESS_VIDEO | ACCESS_TRANSMIT | ACCESS_PRINT | ACCESS_VACANT | ACCESS_SOUND,
};

/* The lines that programs put a speaker on, and then a sound chip. */
enum sound_source {
    SOUND_DRIVE,
    SOUND_BIT_2,
    SOUND_BIT_5,
    SOUND_PIO, /* bit 0 of port A */
    SOUND_CHIP,
};

enum outside {
    OUTSIDE_MACHINE, /* it is another, or has other devices */
    OUTSIDE_SWAP,
    OUTSIDE_PROTECTION,
    OUTSIDE_WRITE,
    OUTSIDE_FOLDER,
};

struct probe {
    unsigned accesses;
    uint64_t read_pages; /* a bit for each of the CPU's pages */
    uint64_t write_pages;
    uint64_t jump_pages; /* `entered` is told of each jump that lands in these */
    unsigned screen;
    bool marks_writes; /* the CPU's writes are to be noted in the machine's `marks` */

    void (*notify)(void *context, enum access access, uint16_t where, uint8_t value);
    void (*entered)(void *context, struct z80_jump jump);
    void *context;
    struct probe *next;
};

#endif

/* A model of NASCOM: what it has built in, its clock and its decoding. */
#ifndef BOARD_MODEL_H
#define BOARD_MODEL_H

#include "board/device.h"

enum {
    EXPANSION_KB = 60, /* all of the address space from 1000 */
    SLOWEST_CLOCK = 100000,
    FASTEST_CLOCK = 100000000,
};

/* What is settled before the power goes on. */
struct machine_config {
    const struct model *model;
    uint32_t clock_hz;
    uint16_t ram_kb;     /* expansion RAM, from 1000 */
    uint16_t boot;       /* the reset jump */
    unsigned cards;      /* a bit for each row of their table, with those that are built in */
    unsigned scan_lines; /* of each character, that the main board shows */
    bool wait_states;
    bool snow;
};

struct model {
    const char *name; /* for --model */
    const char *title;
    uint32_t clock_hz;
    uint32_t bus_hz;        /* for the cards' own clocks; 0 if it is the CPU's */
    unsigned ram_kb;        /* beneath everything else, if that is more than a card gives */
    unsigned page_bits;     /* of a RAM paging latch that are heeded */
    const char *cards[3];   /* whose work it does itself */
    const char *refuses[3]; /* cards that it has no use for */
    const char *original_monitor, *built_in_monitor;
    const struct device_type *own; /* what else it has */

    unsigned port_period;  /* at which the main board's ports repeat, wherever no card is; or 0 */
    bool repeats_if_bare;  /* its 4K fills the address space */
    bool text_font_only;   /* until it is given more */
    bool pio_misses_reset; /* the chip has no pin for that, and gets no pulse */
    bool tone_burst_tape;  /* the NASCOM 1's format, and not Kansas City's */
    bool short_keyboard;   /* 47 keys: no cursor keys, CTRL or GRAPH */
    bool has_basic_socket;
    bool has_wait_switch;
    bool shows_cpu_byte; /* where the CPU has had the video RAM; else the beam is blanked there */
    bool takes_cpm_decoding; /* the PROM that came with NASCOM CP/M */
    bool integrated;         /* its cards and ROMs are logic and RAM in one chip */

    void (*map)(struct machine *m); /* everything above the main RAM */

    /* These may be NULL. */
    bool (*check)(const struct machine_config *config, struct diag *diag);
    double (*byte_seconds)(const struct machine *m); /* on the line; negative with no clock */
    bool (*is_in_menu)(const struct machine *m);
    void (*protect_basic)(struct machine *m);
};

#endif

/* The state of a whole NASCOM, and what its devices use to reach the rest of it. */
#ifndef BOARD_BUS_H
#define BOARD_BUS_H

#include "board/model.h"
#include "board/probe.h"
#include "board/serial.h"
#include "board/typist.h"
#include "chips/keyboard.h"
#include "chips/pio.h"
#include "chips/single_step.h"
#include "z80/z80.h"

enum {
    ADDRESS_SPACE = 0x10000,
    MONITOR_SIZE = 0x800, /* the socket at 0000 */
    VIDEO_BASE = 0x800,
    VIDEO_SIZE = 0x400,
    WORKSPACE_BASE = 0xC00,
    WORKSPACE_SIZE = 0x400,
    EXPANSION_BASE = 0x1000,
    HIGH_VIDEO_BASE = 0xF800, /* for CP/M */
    GLYPH_BYTES = 16,
    CHARGEN_SIZE = 256 * GLYPH_BYTES,
    UNPROGRAMMED = 0xFF,
    FLOATING_BUS = 0xFF, /* what is read where nothing answers */
};

/* How long the disk and card lamps stay lit after use, so that a frame can show it. */
#define AFTERGLOW_SECONDS 0.2

/* The latch at port 0. */
enum {
    PORT0_KEYBOARD_CLOCK = 0x01,
    PORT0_KEYBOARD_RESET = 0x02,
    PORT0_SPARE_2 = 0x04,
    PORT0_SINGLE_STEP = 0x08,
    PORT0_DRIVE = 0x10,
    PORT0_SPARE_5 = 0x20,
};

enum {
    PORTS = 0x100, /* only the low 8 address lines are decoded */
    MOST_DEVICES = 20,
    MOST_IRQS = 16,
    MOST_SCREENS = 3,
};

/* Where each of the CPU's pages really is. The CPU's own table has holes where probes look. */
struct page_map {
    const uint8_t *read[Z80_PAGES];
    const char *name[Z80_PAGES]; /* of what is read there */
    uint8_t *write[Z80_PAGES];
    uint8_t *also_write[Z80_PAGES][2]; /* NULL unless more RAMs answer there */
    uint64_t overlaid;                 /* a bit for each page whose writes miss the main RAM */

    /* What the model tells the cards, as it maps. */
    bool workspace_off;
    bool boot_link;   /* a card's ROM is on until it is turned off */
    bool font_window; /* writes to a video card's window go to the font */

    void (*after_read)(struct machine *m); /* if the map is to change after the next one */
};

/* The main board's chips and links. */
struct main_board {
    uint8_t port0;
    struct keyboard keyboard;
    struct typist typist;
    struct single_step single_step;
    struct serial serial;
    struct pio pio;
    uint8_t ram_latch;    /* of a paged RAM card. Snapshots have it here, fitted or not */
    bool graphics_fitted; /* a text font has been given characters 80 to FF */
    bool cpm_decoding;    /* it has the memory map that NASCOM CP/M needs */
    bool hidden;          /* by a card */
    uint32_t resets;      /* a count, by which the host knows that the guest has forgotten */
    uint64_t rom_pages;   /* a bit for each page of `rom` that is fitted */
};

struct board_memory {
    uint8_t video[VIDEO_SIZE];
    uint8_t workspace[WORKSPACE_SIZE];
    uint8_t font[CHARGEN_SIZE];
    uint8_t rom[ADDRESS_SPACE];
};

/*
 * History has `cpu`, `config`, `board`, `memory`, the RAM, its marks and each device's state.
 * Whatever else is here is made from those, or is the host's.
 */
struct machine {
    struct z80 cpu;
    struct machine_config config;
    struct main_board board;

    /* What is fitted, the main board first; and the tables that are made from that. */
    struct device devices[MOST_DEVICES];
    size_t device_count;
    struct device *port[PORTS]; /* NULL where nothing answers */
    struct irq *chain[MOST_IRQS];
    size_t chain_length;
    const struct device *screens[MOST_SCREENS]; /* the main board's first; NULL after the last */

    struct device *video_watcher; /* that has `video_access`; or NULL */

    /* Which modifiers the firmware has been told to reverse; or NULL. */
    uint8_t (*reversed_modifiers)(const struct machine *m);

    struct probe *probes;
    unsigned probed; /* every access that some probe wants */
    bool stopping;   /* machine_stop was called */
    bool replaying;  /* it has been here before, so nothing is to leave it or to come in */
    bool edited; /* memory or a card may have been changed, which history cannot see at a glance */

    struct page_map map;
    uint8_t remaps; /* a count, by which to tell that `map` may have changed */
    uint8_t floating[Z80_PAGE_SIZE];
    uint8_t discarded[Z80_PAGE_SIZE]; /* takes the writes that reach no RAM */
    struct board_memory memory;
    uint8_t *ram; /* beneath everything else */
    size_t ram_size;

    /*
     * A bit for each byte of the workspace and then of `ram`, which is set when the host writes it,
     * or the CPU does while a probe `marks_writes`. No snapshot has them.
     */
    uint8_t *marks;
};

static inline size_t machine_marks_size(const struct machine *m)
{
    return (WORKSPACE_SIZE + m->ram_size) / 8;
}

/* Make the tables of ports, interrupts and screens afresh. */
void bus_wire(struct machine *m);

/* The device of that type, and its state; NULL if there is none. */
struct device *bus_device(struct machine *m, const struct device_type *type);
void *bus_find(const struct machine *m, const struct device_type *type);

/* Tell the probes that want to know. */
void bus_notify(const struct machine *m, enum access access, uint16_t where, uint8_t value);

/* Set the pace of the serial line, after a change to its `baud` or to the model's own setting. */
void bus_pace_line(struct machine *m);

static inline uint64_t machine_ticks(const struct machine *m, double seconds)
{
    return (uint64_t)(seconds * m->config.clock_hz + 0.5);
}

static inline bool machine_drive_led(const struct machine *m)
{
    return m->board.port0 & PORT0_DRIVE;
}

#endif

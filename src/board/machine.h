/*
 * A whole NASCOM. It knows no terminal, no wall clock and no file, so the same inputs at the
 * same T-states always give the same run, however that run is cut into pieces.
 */
#ifndef BOARD_MACHINE_H
#define BOARD_MACHINE_H

#include "board/config.h"
#include "board/floppy.h"
#include "board/nascom4.h"
#include "board/probe.h"
#include "board/serial.h"
#include "board/typist.h"
#include "board/vfc.h"
#include "chips/ctc.h"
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
    PORT0_SINGLE_STEP = 0x08,
    PORT0_DRIVE = 0x10,
};

enum lamp {
    LAMP_DRIVE = 1 << 0,
    LAMP_HALT = 1 << 1,
    LAMP_DISK = 1 << 2,
    LAMP_SD = 1 << 3,
};

/* Where each of the CPU's pages really is. The CPU's own table has holes where probes look. */
struct page_map {
    const uint8_t *read[Z80_PAGES];
    uint8_t *write[Z80_PAGES];
    uint8_t *also_write[Z80_PAGES]; /* NULL unless two RAMs answer there */
    uint64_t overlaid;              /* a bit for each page whose writes miss the main RAM */
};

struct machine {
    struct z80 cpu;
    struct machine_config config;

    uint8_t port0;
    struct keyboard keyboard;
    struct typist typist;
    struct single_step single_step;
    struct serial serial;
    struct pio pio;

    /* Those that are not fitted are never reached, and stay as they were reset. */
    struct ctc ctc;
    struct vfc vfc;
    struct floppy floppy;
    struct nascom4 nascom4;
    uint8_t ram_latch; /* the MAP80 RAM card's */

    bool graphics_fitted; /* a NASCOM 1 has been given characters 80 to FF */
    bool cpm_decoding;    /* a NASCOM 2 has the memory map that NASCOM CP/M needs */

    struct probe *probes;
    unsigned probed; /* every access that some probe wants */
    bool stopping;   /* machine_stop was called */

    struct page_map map;
    uint64_t rom_pages; /* a bit for each page of `rom` that is fitted */
    uint8_t floating[Z80_PAGE_SIZE];
    uint8_t discarded[Z80_PAGE_SIZE]; /* takes the writes that reach no RAM */
    uint8_t video[VIDEO_SIZE];
    uint8_t workspace[WORKSPACE_SIZE];
    uint8_t font[CHARGEN_SIZE];
    uint8_t vfc_font[CHARGEN_SIZE]; /* the card's; a NASCOM 4 uses `font` for both displays */
    uint8_t rom[ADDRESS_SPACE];
    uint8_t *ram; /* config_ram_size bytes */
};

/* Switched on, with RAM all zero and no ROM or font fitted. `config` must be complete. */
struct machine *machine_create(const struct machine_config *config);
void machine_destroy(struct machine *m);

/* Take over all of `other`, which is freed, but keep what is plugged into `m` from outside. */
void machine_become(struct machine *m, struct machine *other);

/* Set the pace of the serial line, after a change to its `baud` or to SERCON. */
void machine_pace_line(struct machine *m);

/* The buttons. Only a NASCOM 4 can tell the two resets apart. */
void machine_reset(struct machine *m);
void machine_cold_reset(struct machine *m);
void machine_nmi(struct machine *m);

/* The lamps that it has, and those of them that are lit. */
unsigned machine_lamps(const struct machine *m);
unsigned machine_lamps_lit(const struct machine *m);

/* The keys that give a NAS-SYS code, with this keyboard and firmware. False if none do. */
bool machine_chord(const struct machine *m, uint8_t code, struct chord *chord);

enum machine_stop {
    MACHINE_ON_TIME,
    MACHINE_AT_BREAKPOINT, /* the next instruction has one; machine_step gets past it */
    MACHINE_STOPPED,       /* by machine_stop */
};

/* Run until the CPU's count of T-states reaches `until`. */
enum machine_stop machine_run(struct machine *m, uint64_t until);

/* One instruction, or the taking of one interrupt. */
enum machine_stop machine_step(struct machine *m);

/* From a probe: end the run after this instruction. */
void machine_stop(struct machine *m);

/* The probe stays the caller's. Attach it again after changing what it wants. */
void machine_attach(struct machine *m, struct probe *probe);
void machine_detach(struct machine *m, struct probe *probe);

/* Have a copy of `model` attached while it is `wanted`. Cheap, if that has not changed. */
void machine_keep_probe(struct machine *m, struct probe *probe, bool wanted, struct probe model);

/* For the board's own files: tell the probes that want to know. */
void machine_notify(const struct machine *m, enum access access, uint16_t where, uint8_t value);

static inline uint64_t machine_ticks(const struct machine *m, double seconds)
{
    return (uint64_t)(seconds * m->config.clock_hz + 0.5);
}

static inline bool machine_drive_led(const struct machine *m)
{
    return m->port0 & PORT0_DRIVE;
}

#endif

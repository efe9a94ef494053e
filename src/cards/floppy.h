/* What the floppy controller boards share: one chip, four drives, and a latch that selects them. */
#ifndef CARDS_FLOPPY_H
#define CARDS_FLOPPY_H

#include "board/device.h"
#include "chips/wd179x.h"

enum floppy_port {
    PORT_FDC = 0xE0, /* the chip's four registers */
    PORT_FDC_DRIVE = 0xE4,
    PORT_LUCAS_PINS = 0xE5,
};

/* The state of such a device. */
struct floppy {
    struct wd179x fdc;
    uint8_t latch;
    uint64_t light_until; /* the drive's light stays on for a moment after it is used */
};

/* DRQ in bit 7, not ready in bit 1 and INTRQ in bit 0, for a transfer loop to poll. */
uint8_t floppy_pins(const struct floppy *floppy);

/*
 * The chip's registers, and the latch, whose low four bits select a drive. The motors always run.
 */
uint8_t floppy_in(struct device *d, uint8_t port);
void floppy_out(struct device *d, uint8_t port, uint8_t value);

void floppy_reset(struct device *d, bool cold);
void floppy_catch_up(struct device *d);
bool floppy_is_lit(const struct device *d);
void floppy_describe(const struct device *d, struct bytes *text);

extern const struct snapshot_block floppy_blocks[];
extern const struct drive_type floppy_drives;

/* The part of a row that is the same for each board. */
#define FLOPPY_BOARD                                                                               \
    .state_size = sizeof(struct floppy), .reset = floppy_reset, .in = floppy_in,                   \
    .catch_up = floppy_catch_up, .blocks = floppy_blocks,                                          \
    .topics = {{"disk", "fdc", 40, floppy_describe, true}}, .drives = &floppy_drives,              \
    .lamps = {{"DISK", floppy_is_lit}}

#endif

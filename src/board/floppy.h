/* The two floppy controller boards, MAP80's and Lucas's: one chip, and different latches. */
#ifndef BOARD_FLOPPY_H
#define BOARD_FLOPPY_H

#include "chips/wd179x.h"

enum floppy_port {
    PORT_FDC = 0xE0, /* the chip's four registers */
    PORT_FDC_DRIVE = 0xE4,
    PORT_LUCAS_PINS = 0xE5,
};

struct floppy {
    struct wd179x fdc;
    uint8_t latch;
    uint64_t light_until; /* the drive's light stays on for a moment after it is used */
};

struct machine;

bool floppy_is_fitted(const struct machine *m);
void floppy_init(struct machine *m);
void floppy_reset(struct machine *m);

/* For ports from PORT_FDC to PORT_LUCAS_PINS. */
uint8_t floppy_peek(const struct machine *m, uint8_t port);
uint8_t floppy_read(struct machine *m, uint8_t port);
void floppy_write(struct machine *m, uint8_t port, uint8_t value);

#endif

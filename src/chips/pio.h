/* The Z80 PIO: two 8-bit ports, each with a handshake. A strobe is a whole pulse, of no length. */
#ifndef CHIPS_PIO_H
#define CHIPS_PIO_H

#include "chips/daisy.h"

enum pio_side {
    PIO_A,
    PIO_B,
    PIO_SIDES
};

enum pio_mode {
    PIO_OUTPUT,
    PIO_INPUT,
    PIO_BIDIRECTIONAL, /* port A only; it borrows B's handshake and interrupt for input */
    PIO_CONTROL,
};

/* What the next byte written to the control port is. */
enum pio_next {
    PIO_COMMAND,
    PIO_DIRECTIONS,
    PIO_MASK,
};

struct pio_port {
    uint8_t mode;
    uint8_t next;
    uint8_t output, input; /* the two data registers */
    uint8_t pins;          /* as the outside world drives them */
    bool ready;

    /* Mode 3 interrupts when the watched pins come to match. */
    uint8_t directions; /* 1 is an input */
    uint8_t mask;       /* 0 is watched */
    bool match_all, match_high;
    bool matched;

    struct irq irq;
};

struct pio {
    struct pio_port port[PIO_SIDES];
};

/* With nothing attached, so that every pin floats high. */
void pio_init(struct pio *p);
void pio_reset(struct pio *p);

/* From the CPU. */
void pio_control(struct pio *p, enum pio_side side, uint8_t value);
void pio_write(struct pio *p, enum pio_side side, uint8_t value);
uint8_t pio_read(struct pio *p, enum pio_side side);
uint8_t pio_peek(const struct pio *p, enum pio_side side);

/* From outside. */
void pio_drive(struct pio *p, enum pio_side side, uint8_t pins);
void pio_strobe(struct pio *p, enum pio_side side);

/* The pins that the PIO drives, and the level on every pin, whoever drives it. */
uint8_t pio_outputs(const struct pio *p, enum pio_side side);
uint8_t pio_levels(const struct pio *p, enum pio_side side);

#endif

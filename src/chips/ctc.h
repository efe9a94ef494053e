/*
 * The Z80 CTC: four counter/timers, each one's ZC/TO wired to the next one's CLK/TRG. It is never
 * ticked: a timer knows when it will next reach zero. Times are in cycles of the chip's clock.
 */
#ifndef CHIPS_CTC_H
#define CHIPS_CTC_H

#include "chips/daisy.h"

enum {
    CTC_CHANNELS = 4
};

/* The control word. */
enum {
    CTC_CONTROL_WORD = 0x01,
    CTC_RESET = 0x02,
    CTC_CONSTANT_FOLLOWS = 0x04,
    CTC_TRIGGERED = 0x08,
    CTC_RISING_EDGE = 0x10,
    CTC_PRESCALE_256 = 0x20,
    CTC_COUNTER = 0x40,
    CTC_INTERRUPT = 0x80,
};

enum ctc_state {
    CTC_STOPPED,
    CTC_ARMED, /* a timer that waits for its trigger */
    CTC_TIMING,
    CTC_COUNTING,
};

struct ctc_channel {
    uint8_t control;
    uint8_t state;
    uint8_t constant; /* 0 means 256, here and in `count` */
    uint8_t count;    /* except while it is timing */
    uint64_t zero_at; /* while it is */
    struct irq irq;
};

struct ctc {
    struct ctc_channel channel[CTC_CHANNELS];
};

void ctc_reset(struct ctc *c);

/* Catch up. Call it before the other two. */
void ctc_advance(struct ctc *c, uint64_t now);

void ctc_write(struct ctc *c, unsigned channel, uint8_t value, uint64_t now);
uint8_t ctc_read(const struct ctc *c, unsigned channel, uint64_t now);

/* When it next has to catch up, as that may raise an interrupt; or UINT64_MAX. */
uint64_t ctc_next_event(const struct ctc *c);

#endif

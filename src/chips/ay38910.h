/*
 * The AY-3-8910 sound generator: three tones, a noise and an envelope. A program can see only its
 * registers, so the counters are apart from them, and are run only while someone is listening.
 */
#ifndef CHIPS_AY38910_H
#define CHIPS_AY38910_H

#include <stdbool.h>
#include <stdint.h>

enum {
    AY_REGISTERS = 16,
    AY_CHANNELS = 3,
    AY_ENVELOPE_SHAPE = 13,
    AY_CLOCKS_A_TICK = 8,
    AY_LOUDEST = 8191, /* of one channel */
};

struct ay38910 {
    uint8_t address;
    uint8_t registers[AY_REGISTERS];
    uint64_t envelope_at; /* when its shape was last written, on the caller's clock */
};

/* All zeros is a start. */
struct ay_counters {
    uint32_t count[AY_CHANNELS + 2]; /* of the tones, the noise and the envelope */
    uint8_t tones;                   /* a bit for each that is high */
    uint32_t noise;
    uint8_t envelope_step; /* from 0 to 31, and then from 16 again or round and round */
};

/* Any but the lowest 16 addresses is some other chip's. */
static inline bool ay_is_addressed(const struct ay38910 *ay)
{
    return ay->address < AY_REGISTERS;
}

void ay_write(struct ay38910 *ay, uint8_t value, uint64_t now);
uint8_t ay_read(const struct ay38910 *ay);

/* Put the envelope where it is so many ticks after its start. */
void ay_start_envelope(const struct ay38910 *ay, struct ay_counters *c, uint64_t ticks);

/* Run for `most` ticks, or until a counter turns over, and return how many that was. */
uint32_t ay_run(const struct ay38910 *ay, struct ay_counters *c, uint32_t most);

/* The sum of the three outputs. */
int ay_level(const struct ay38910 *ay, const struct ay_counters *c);

#endif

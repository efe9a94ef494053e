#include "chips/ay38910.h"

enum {
    NOISE_PERIOD = 6,
    MIXER = 7, /* a 0 lets a tone through, and from bit 3, the noise */
    AMPLITUDE = 8,
    ENVELOPE_PERIOD = 11,

    USES_ENVELOPE = 0x10,
    LEVELS = 16,
};

/* The counters, after those of the tones. */
enum {
    NOISE = AY_CHANNELS,
    ENVELOPE,
    COUNTERS,
};

/* The envelope's shape. */
enum {
    HOLD = 0x01,
    ALTERNATE = 0x02,
    ATTACK = 0x04,
    CONTINUE = 0x08,
};

void ay_write(struct ay38910 *ay, uint8_t value, uint64_t now)
{
    static const uint8_t widths[AY_REGISTERS] = {0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF,
                                                 0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF};

    if (ay_is_addressed(ay))
        ay->registers[ay->address] = value & widths[ay->address];
    if (ay->address == AY_ENVELOPE_SHAPE)
        ay->envelope_at = now;
}

uint8_t ay_read(const struct ay38910 *ay)
{
    return ay_is_addressed(ay) ? ay->registers[ay->address] : 0xFF;
}

/* A period of 0 acts as 1. */
static uint32_t period_at(const struct ay38910 *ay, unsigned low)
{
    uint32_t period = ay->registers[low] | (uint32_t)ay->registers[low + 1] << 8;

    return period > 0 ? period : 1;
}

static uint8_t envelope_step_after(const struct ay38910 *ay, uint64_t steps)
{
    bool repeats = (ay->registers[AY_ENVELOPE_SHAPE] & (CONTINUE | HOLD)) == CONTINUE;

    return (uint8_t)(repeats ? steps % (2 * LEVELS) : steps < LEVELS ? steps : LEVELS);
}

void ay_start_envelope(const struct ay38910 *ay, struct ay_counters *c, uint64_t ticks)
{
    uint32_t step_ticks = 2 * period_at(ay, ENVELOPE_PERIOD);

    c->count[ENVELOPE] = (uint32_t)(ticks % step_ticks);
    c->envelope_step = envelope_step_after(ay, ticks / step_ticks);
}

static unsigned envelope_level(uint8_t shape, unsigned step)
{
    bool second = step >= LEVELS;
    bool rising = !(shape & ATTACK) == (second && (shape & ALTERNATE));

    if (second && !(shape & CONTINUE))
        return 0;
    if (second && (shape & HOLD))
        return rising ? LEVELS - 1 : 0;
    return rising ? step % LEVELS : LEVELS - 1 - step % LEVELS;
}

static uint32_t ticks_of(const struct ay38910 *ay, unsigned counter)
{
    if (counter == NOISE)
        return 2 * (ay->registers[NOISE_PERIOD] > 0 ? ay->registers[NOISE_PERIOD] : 1U);
    return counter == ENVELOPE ? 2 * period_at(ay, ENVELOPE_PERIOD) : period_at(ay, 2 * counter);
}

uint32_t ay_run(const struct ay38910 *ay, struct ay_counters *c, uint32_t most)
{
    uint32_t left[COUNTERS];

    for (unsigned i = 0; i < COUNTERS; i++) {
        left[i] = ticks_of(ay, i) > c->count[i] ? ticks_of(ay, i) - c->count[i] : 1;
        most = left[i] < most ? left[i] : most;
    }
    for (unsigned i = 0; i < COUNTERS; i++)
        c->count[i] = left[i] == most ? 0 : c->count[i] + most;
    for (unsigned i = 0; i < AY_CHANNELS; i++)
        c->tones ^= (uint8_t)((left[i] == most) << i);
    if (left[NOISE] == most) /* a 17-bit shift register, inverted so that it may start from zeros */
        c->noise = c->noise >> 1 | (~(c->noise ^ c->noise >> 3) & 1) << 16;
    if (left[ENVELOPE] == most)
        c->envelope_step = envelope_step_after(ay, c->envelope_step + 1U);
    return most;
}

int ay_level(const struct ay38910 *ay, const struct ay_counters *c)
{
    /* The datasheet's steps of 3 dB. */
    static const int16_t volts[LEVELS] = {0,   64,   90,   128,  181,  256,  362,  512,
                                          724, 1024, 1448, 2048, 2896, 4096, 5792, AY_LOUDEST};
    unsigned mixer = ay->registers[MIXER];
    unsigned high = (c->tones | mixer) & (c->noise & 1 ? mixer >> AY_CHANNELS : ~0U);
    int sum = 0;

    for (unsigned i = 0; i < AY_CHANNELS; i++) {
        unsigned amplitude = ay->registers[AMPLITUDE + i];

        if (high >> i & 1)
            sum += volts[amplitude & USES_ENVELOPE
                             ? envelope_level(ay->registers[AY_ENVELOPE_SHAPE], c->envelope_step)
                             : amplitude % LEVELS];
    }
    return sum;
}

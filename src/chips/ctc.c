#include "chips/ctc.h"

/* The zero counts of one channel since it last caught up. */
struct pulses {
    uint64_t count;
    uint64_t first_at;
};

static uint64_t full_count(uint8_t count)
{
    return count ? count : 256;
}

static uint64_t prescaler(const struct ctc_channel *ch)
{
    return ch->control & CTC_PRESCALE_256 ? 256 : 16;
}

static uint64_t period(const struct ctc_channel *ch)
{
    return full_count(ch->constant) * prescaler(ch);
}

static void start_timing(struct ctc_channel *ch, uint64_t now)
{
    ch->state = CTC_TIMING;
    ch->zero_at = now + full_count(ch->count) * prescaler(ch);
}

void ctc_reset(struct ctc *c)
{
    for (struct ctc_channel *ch = c->channel; ch < c->channel + CTC_CHANNELS; ch++)
        *ch = (struct ctc_channel){.irq.vector = ch->irq.vector};
}

static struct pulses run_timer(struct ctc_channel *ch, uint64_t now)
{
    struct pulses out = {0, ch->zero_at};

    if (now >= ch->zero_at) {
        out.count = (now - ch->zero_at) / period(ch) + 1;
        ch->zero_at += out.count * period(ch);
    }
    return out;
}

static struct pulses run_counter(struct ctc_channel *ch, struct pulses in)
{
    uint64_t left = full_count(ch->count);
    uint64_t constant = full_count(ch->constant);

    if (in.count < left) {
        ch->count = (uint8_t)(left - in.count);
        return (struct pulses){0};
    }
    ch->count = (uint8_t)(constant - (in.count - left) % constant);
    return (struct pulses){(in.count - left) / constant + 1, in.first_at};
}

/* Catch up from channel `first` on, with `pulses` at its CLK/TRG. */
static void run_chain(struct ctc *c, unsigned first, struct pulses pulses, uint64_t now)
{
    for (struct ctc_channel *ch = c->channel + first; ch < c->channel + CTC_CHANNELS; ch++) {
        if (ch->state == CTC_ARMED && pulses.count > 0)
            start_timing(ch, pulses.first_at);
        if (ch->state == CTC_TIMING)
            pulses = run_timer(ch, now);
        else
            pulses = ch->state == CTC_COUNTING ? run_counter(ch, pulses) : (struct pulses){0};
        ch->irq.pending |= pulses.count > 0 && ch->irq.enabled;
    }
}

void ctc_advance(struct ctc *c, uint64_t now)
{
    run_chain(c, 0, (struct pulses){0}, now);
}

uint8_t ctc_read(const struct ctc *c, unsigned channel, uint64_t now)
{
    const struct ctc_channel *ch = &c->channel[channel];

    if (ch->state != CTC_TIMING)
        return ch->count;
    return (uint8_t)((ch->zero_at - now + prescaler(ch) - 1) / prescaler(ch));
}

/* A channel that is running takes the new constant at its next zero. */
static void take_constant(struct ctc_channel *ch, uint8_t value, uint64_t now)
{
    ch->control &= (uint8_t)~CTC_CONSTANT_FOLLOWS;
    ch->constant = value;
    if (ch->state == CTC_TIMING || ch->state == CTC_COUNTING)
        return;
    ch->count = value;
    if (ch->control & CTC_COUNTER)
        ch->state = CTC_COUNTING;
    else if (ch->control & CTC_TRIGGERED)
        ch->state = CTC_ARMED;
    else
        start_timing(ch, now);
}

static void take_control(struct ctc *c, unsigned channel, uint8_t value, uint64_t now)
{
    struct ctc_channel *ch = &c->channel[channel];
    bool changes_edge = (ch->control ^ value) & CTC_RISING_EDGE;
    bool changes_pace = (ch->control ^ value) & (CTC_COUNTER | CTC_PRESCALE_256);

    ch->control = value;
    ch->irq.enabled = value & CTC_INTERRUPT;
    ch->irq.pending &= ch->irq.enabled;
    if (value & CTC_RESET)
        ch->state = CTC_STOPPED;
    else if (ch->state != CTC_STOPPED && changes_pace && (value & CTC_COUNTER))
        ch->state = CTC_COUNTING;
    else if (ch->state != CTC_STOPPED && ch->state != CTC_ARMED && changes_pace)
        start_timing(ch, now);

    /* To the channel, choosing the other edge is an edge. */
    if (changes_edge)
        run_chain(c, channel, (struct pulses){1, now}, now);
}

void ctc_write(struct ctc *c, unsigned channel, uint8_t value, uint64_t now)
{
    struct ctc_channel *ch = &c->channel[channel];

    ch->count = ctc_read(c, channel, now);
    if (ch->control & CTC_CONSTANT_FOLLOWS)
        take_constant(ch, value, now);
    else if (value & CTC_CONTROL_WORD)
        take_control(c, channel, value, now);
    else if (channel == 0)
        for (unsigned i = 0; i < CTC_CHANNELS; i++)
            c->channel[i].irq.vector = (uint8_t)((value & 0xF8) | i << 1);
}

uint64_t ctc_next_event(const struct ctc *c)
{
    uint64_t next = UINT64_MAX;
    bool heeded = false; /* the next channel up does something that shows, on a pulse */

    for (int i = CTC_CHANNELS - 1; i >= 0; i--) {
        const struct ctc_channel *ch = &c->channel[i];

        heeded |= ch->irq.enabled;
        if (ch->state == CTC_TIMING && heeded && ch->zero_at < next)
            next = ch->zero_at;
        heeded = ch->state == CTC_ARMED || (ch->state == CTC_COUNTING && heeded);
    }
    return next;
}

/* A Z80 CTC, on the clock of the bus. */
#include "chips/ctc.h"

#include "base/number.h"
#include "board/interrupts.h"
#include "board/main_snapshot.h"

enum {
    PORT_CTC = 0x08
};

static uint64_t chip_hz(const struct machine *m)
{
    return m->config.model->bus_hz ? m->config.model->bus_hz : m->config.clock_hz;
}

static uint64_t chip_time(const struct machine *m)
{
    return rescale(m->cpu.t, chip_hz(m), m->config.clock_hz, 0);
}

static void catch_up(struct device *d)
{
    ctc_advance(d->state, chip_time(d->machine));
    interrupts_update(d->machine);
}

static uint64_t next_event(const struct device *d)
{
    const struct machine *m = d->machine;
    uint64_t time = ctc_next_event(d->state);

    return time == UINT64_MAX ? time
                              : rescale(time, m->config.clock_hz, chip_hz(m), chip_hz(m) - 1);
}

static struct irq *irq(struct device *d, unsigned index)
{
    return index < CTC_CHANNELS ? &((struct ctc *)d->state)->channel[index].irq : NULL;
}

static void reset(struct device *d, bool cold)
{
    (void)cold;
    ctc_reset(d->state);
}

static uint8_t peek(const struct device *d, uint8_t port)
{
    return ctc_read(d->state, port - PORT_CTC, chip_time(d->machine));
}

static uint8_t in(struct device *d, uint8_t port)
{
    catch_up(d);
    return peek(d, port);
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    catch_up(d);
    ctc_write(d->state, port - PORT_CTC, value, chip_time(d->machine));
    catch_up(d);
    z80_yield(&d->machine->cpu); /* its next event may now be sooner */
}

static void describe(const struct device *d, struct bytes *text)
{
    static const char *const states[] = {"stopped", "armed", "timing", "counting"};
    const struct ctc *ctc = d->state;

    for (unsigned i = 0; i < CTC_CHANNELS; i++) {
        const struct ctc_channel *ch = &ctc->channel[i];

        bytes_printf(text, "%u: %s, control %02X, constant %02X, count %02X", i, states[ch->state],
                     ch->control, ch->constant, peek(d, (uint8_t)(PORT_CTC + i)));
        irq_describe(&ch->irq, text);
        bytes_push(text, '\n');
    }
}

static void fields(struct fields *f, void *device)
{
    struct ctc *ctc = ((struct device *)device)->state;

    for (struct ctc_channel *ch = ctc->channel; ch < ctc->channel + CTC_CHANNELS; ch++) {
        field_u8(f, &ch->control);
        field_choice(f, &ch->state, CTC_COUNTING);
        field_u8(f, &ch->constant);
        field_u8(f, &ch->count);
        field_u64(f, &ch->zero_at);
        field_check(f, ch->zero_at < LATEST_TIME);
        irq_fields(f, &ch->irq);
    }
}

static const struct snapshot_block blocks[] = {{"CTC ", fields, false}, {0}};

const struct device_type ctc_card = {
    .name = "ctc",
    .state_size = sizeof(struct ctc),
    .reset = reset,
    .ports = {{PORT_CTC, CTC_CHANNELS}},
    .peek = peek,
    .in = in,
    .out = out,
    .catch_up = catch_up,
    .next_event = next_event,
    .irq = irq,
    .blocks = blocks,
    .topics = {{"ctc", NULL, 10, describe, false}},
};

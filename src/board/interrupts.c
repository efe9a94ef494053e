#include "board/interrupts.h"

enum {
    SOURCES = PIO_SIDES + CTC_CHANNELS,
    IO_BUS_HZ = 4000000, /* the NASCOM 4's, whatever its CPU does */
};

struct chain {
    struct irq *irq[SOURCES];
};

static struct chain chain_of(struct machine *m)
{
    struct ctc_channel *ctc = m->ctc.channel;

    return (struct chain){{&m->pio.port[PIO_A].irq, &m->pio.port[PIO_B].irq, &ctc[0].irq,
                           &ctc[1].irq, &ctc[2].irq, &ctc[3].irq}};
}

/* `time` * `to` / `from`, with `round` added before the division, and no overflow. */
static uint64_t rescale(uint64_t time, uint64_t to, uint64_t from, uint64_t round)
{
    return time / from * to + (time % from * to + round) / from;
}

static uint64_t ctc_hz(const struct machine *m)
{
    return m->config.model == NASCOM_4 ? IO_BUS_HZ : m->config.clock_hz;
}

uint64_t interrupts_ctc_time(const struct machine *m)
{
    return rescale(m->cpu.t, ctc_hz(m), m->config.clock_hz, 0);
}

void interrupts_update(struct machine *m)
{
    if (m->config.cards & CARD_CTC)
        ctc_advance(&m->ctc, interrupts_ctc_time(m));
    m->cpu.irq = daisy_requester(chain_of(m).irq, SOURCES);
}

uint64_t interrupts_next_event(const struct machine *m)
{
    uint64_t time = m->config.cards & CARD_CTC ? ctc_next_event(&m->ctc) : UINT64_MAX;

    return time == UINT64_MAX ? time : rescale(time, m->config.clock_hz, ctc_hz(m), ctc_hz(m) - 1);
}

uint8_t interrupts_acknowledge(void *machine)
{
    struct machine *m = machine;
    struct irq *source = daisy_requester(chain_of(m).irq, SOURCES);

    m->cpu.irq = false; /* none above it was asking, and it now holds off the rest */
    return source ? irq_acknowledge(source) : FLOATING_BUS;
}

void interrupts_reti(void *machine)
{
    struct machine *m = machine;

    daisy_reti(chain_of(m).irq, SOURCES);
    m->cpu.irq = daisy_requester(chain_of(m).irq, SOURCES);
}

#include "board/interrupts.h"

void interrupts_update(struct machine *m)
{
    m->cpu.irq = daisy_requester(m->chain, m->chain_length);
}

uint8_t interrupts_acknowledge(void *machine)
{
    struct machine *m = machine;
    struct irq *source = daisy_requester(m->chain, m->chain_length);

    m->cpu.irq = false; /* none above it was asking, and it now holds off the rest */
    return source ? irq_acknowledge(source) : FLOATING_BUS;
}

void interrupts_reti(void *machine)
{
    struct machine *m = machine;

    daisy_reti(m->chain, m->chain_length);
    interrupts_update(m);
}

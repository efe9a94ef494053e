#include "chips/daisy.h"

struct irq *daisy_requester(struct irq *const *chain, size_t count)
{
    for (size_t i = 0; i < count && !chain[i]->in_service; i++)
        if (chain[i]->pending && chain[i]->enabled)
            return chain[i];
    return NULL;
}

void daisy_reti(struct irq *const *chain, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (chain[i]->in_service) {
            chain[i]->in_service = false;
            return;
        }
    }
}

uint8_t irq_acknowledge(struct irq *irq)
{
    irq->pending = false;
    irq->in_service = true;
    return irq->vector;
}

void irq_describe(const struct irq *irq, struct bytes *text)
{
    bytes_printf(text, ", vector %02X %s%s%s", irq->vector, irq->enabled ? "on" : "off",
                 irq->pending ? ", pending" : "", irq->in_service ? ", in service" : "");
}

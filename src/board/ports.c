#include "board/ports.h"

uint8_t ports_peek(const struct machine *m, uint8_t port)
{
    const struct device *d = m->port[port];

    return d && d->type->peek ? d->type->peek(d, port) : FLOATING_BUS;
}

static SELDOM uint8_t in_and_notify(struct machine *m, uint8_t port)
{
    struct device *d = m->port[port];
    uint8_t value = d && d->type->in ? d->type->in(d, port) : ports_peek(m, port);

    if (!d)
        bus_notify(m, ACCESS_VACANT, port, value);
    if (m->probed & ACCESS_IN)
        bus_notify(m, ACCESS_IN, port, value);
    return value;
}

uint8_t ports_in(void *machine, uint16_t address)
{
    struct machine *m = machine;
    uint8_t port = (uint8_t)address;
    struct device *d = m->port[port];

    return d && d->type->in && !(m->probed & ACCESS_IN) ? d->type->in(d, port)
                                                        : in_and_notify(m, port);
}

static SELDOM void notify_and_out(struct machine *m, uint8_t port, uint8_t value)
{
    struct device *d = m->port[port];

    bus_notify(m, ACCESS_OUT, port, value);
    if (d)
        d->type->out(d, port, value);
}

void ports_out(void *machine, uint16_t address, uint8_t value)
{
    struct machine *m = machine;
    uint8_t port = (uint8_t)address;
    struct device *d = m->port[port];

    if (d && !(m->probed & ACCESS_OUT))
        d->type->out(d, port, value);
    else
        notify_and_out(m, port, value);
}

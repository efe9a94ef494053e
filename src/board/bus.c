#include "board/bus.h"

#include <string.h>

enum {
    BITS_A_BYTE = 10 /* on the serial line, with its start and stop */
};

static void wire_ports(struct machine *m, struct device *d)
{
    for (size_t i = 0; i < COUNT(d->type->ports); i++)
        for (unsigned n = 0; n < d->type->ports[i].count; n++)
            m->port[d->type->ports[i].first + n] = d;
}

void bus_wire(struct machine *m)
{
    unsigned period = m->config.model->port_period;
    size_t screens = 0;
    struct irq *irq;

    memset(m->port, 0, sizeof m->port);
    memset(m->screens, 0, sizeof m->screens);
    m->chain_length = 0;
    m->video_watcher = NULL;
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++) {
        d->machine = m;
        wire_ports(m, d);
        for (unsigned i = 0; d->type->irq && (irq = d->type->irq(d, i)); i++)
            m->chain[m->chain_length++] = irq;
        if (d->type->video_access)
            m->video_watcher = d;
        if (d->type->screen.name)
            m->screens[screens++] = d;
    }
    for (unsigned port = period; period > 0 && port < PORTS; port++)
        if (!m->port[port])
            m->port[port] = m->port[port % period];
}

struct device *bus_device(struct machine *m, const struct device_type *type)
{
    for (size_t i = 0; i < m->device_count; i++)
        if (m->devices[i].type == type)
            return &m->devices[i];
    return NULL;
}

void *bus_find(const struct machine *m, const struct device_type *type)
{
    for (size_t i = 0; i < m->device_count; i++)
        if (m->devices[i].type == type)
            return m->devices[i].state;
    return NULL;
}

void bus_notify(const struct machine *m, enum access access, uint16_t where, uint8_t value)
{
    if (m->replaying && (access & ACCESS_OUTPUT))
        return;
    for (const struct probe *probe = m->probes; probe; probe = probe->next)
        if (probe->accesses & access)
            probe->notify(probe->context, access, where, value);
}

void bus_pace_line(struct machine *m)
{
    const struct model *model = m->config.model;
    double seconds = model->byte_seconds ? model->byte_seconds(m) : 0;

    m->board.serial.unclocked = seconds < 0;
    if (m->board.serial.baud)
        seconds = (double)BITS_A_BYTE / m->board.serial.baud;
    m->board.serial.byte_time = (uint32_t)machine_ticks(m, MAX(seconds, 0));
}

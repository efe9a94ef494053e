#include "board/regions.h"

static struct region between(void *start, const void *end)
{
    return (struct region){start, (size_t)((const uint8_t *)end - (uint8_t *)start)};
}

struct regions machine_regions(struct machine *m)
{
    struct serial *serial = &m->serial;
    struct regions r = {
        .fixed = {between(&m->cpu, &m->cpu.until),
                  between(&m->cpu.wait, &m->cpu.wait + 1),
                  between(&m->config, &m->typist.queue),
                  between(&m->single_step, &serial->line),
                  between(&serial->deck, &serial->deck.tape),
                  between(&m->pio, m->devices),
                  between(&m->rom_pages, &m->rom_pages + 1),

                  {(uint8_t *)m->cpu.calls, sizeof m->cpu.calls},
                  between(m->video, m->rom),
                  {m->rom, sizeof m->rom},
                  {m->ram, m->ram_size}},
        .count = MOST_REGIONS - MOST_DEVICES,
        .queue = {&m->typist.queue, &serial->line, &serial->deck.tape, &serial->deck.label},
    };

    for (size_t i = 0; i < m->device_count; i++)
        r.fixed[r.count++] = (struct region){m->devices[i].state, m->devices[i].type->state_size};
    return r;
}

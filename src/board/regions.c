#include "board/regions.h"

#include <assert.h>

#define WHOLE(object) ((struct region){(uint8_t *)&(object), sizeof(object)})

static void add(struct regions *r, struct region region)
{
    assert(r->count < MOST_REGIONS);
    if (region.size > 0)
        r->fixed[r->count++] = region;
}

/* All of a struct but for some of its members, wherever in it those lie. */
static void add_except(struct regions *r, struct region whole, const struct region *members,
                       size_t count)
{
    uint8_t *from = whole.data;
    uint8_t *end = whole.data + whole.size;

    while (from < end) {
        struct region next = {end, 0};

        for (size_t i = 0; i < count; i++)
            if (members[i].data >= from && members[i].data < next.data)
                next = members[i];
        add(r, (struct region){from, (size_t)(next.data - from)});
        from = next.data + next.size;
    }
}

struct regions machine_regions(struct machine *m)
{
    struct serial *serial = &m->board.serial;
    struct regions r = {
        .queue = {&m->board.typist.queue, &serial->line, &serial->deck.tape, &serial->deck.label},
    };
    struct region not_registers[] = {WHOLE(m->cpu.run), WHOLE(m->cpu.bus), WHOLE(m->cpu.calls)};
    struct region queues[MACHINE_QUEUES];

    for (size_t i = 0; i < MACHINE_QUEUES; i++)
        queues[i] = WHOLE(*r.queue[i]);
    add_except(&r, WHOLE(m->cpu), not_registers, COUNT(not_registers));
    add(&r, WHOLE(m->config));
    add_except(&r, WHOLE(m->board), queues, COUNT(queues));
    r.registers = r.count;

    add(&r, WHOLE(m->cpu.calls));
    add(&r, WHOLE(m->memory));
    add(&r, (struct region){m->ram, m->ram_size});
    add(&r, (struct region){m->marks, machine_marks_size(m)});
    for (size_t i = 0; i < m->device_count; i++)
        add(&r, (struct region){m->devices[i].state, m->devices[i].type->state_size});
    return r;
}

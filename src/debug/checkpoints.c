#include "debug/checkpoints.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"

enum {
    BLOCK = 1024,     /* is compared at one go */
    SHORTEST_GAP = 8, /* that is worth the header of another run */
    ALLOCATION_COST = 16,
};

/*
 * A delta has one of these for each queue, with their bytes; and then runs, to its end. The old
 * queue is `taken`, a middle part and `old_end`. The new one is that middle part and `new_end`.
 */
struct queue_change {
    uint32_t taken, old_end, new_end;
};

/* Its bytes follow: the old XOR the new. */
struct run {
    uint32_t offset, size;
};

static struct checkpoint *at(const struct checkpoints *c, size_t index)
{
    return (struct checkpoint *)(void *)c->list.data + index;
}

static size_t cost_of(const struct checkpoint *checkpoint)
{
    return checkpoint->size + 2 * sizeof *checkpoint + ALLOCATION_COST;
}

uint64_t checkpoint_time(const struct checkpoints *c, size_t index)
{
    return at(c, index)->t;
}

size_t checkpoints_find(const struct checkpoints *c, uint64_t t)
{
    size_t low = 0;

    for (size_t high = checkpoints_count(c); low + 1 < high;) {
        size_t middle = low + (high - low) / 2;

        *(at(c, middle)->t <= t ? &low : &high) = middle;
    }
    return low;
}

/* Taking */

static void follow_queue(const struct bytes *now, size_t settled_size, struct bytes *shadow,
                         struct bytes *delta)
{
    size_t taken = shadow->size - MIN(settled_size, shadow->size);
    const char *old = bytes_text(shadow) + taken;
    size_t kept = MIN(shadow->size - taken, now->size);

    if (memcmp(old, bytes_text(now), kept) != 0)
        kept = 0;

    struct queue_change change = {(uint32_t)taken, (uint32_t)(shadow->size - taken - kept),
                                  (uint32_t)(now->size - kept)};
    if (delta) {
        bytes_append(delta, &change, sizeof change);
        bytes_append(delta, bytes_text(shadow), taken);
        bytes_append(delta, old + kept, change.old_end);
        bytes_append(delta, bytes_text(now) + kept, change.new_end);
    }
    bytes_truncate(shadow, taken + kept);
    bytes_drop(shadow, taken);
    bytes_append(shadow, bytes_text(now) + kept, change.new_end);
}

static void note_runs(const uint8_t *now, const uint8_t *old, size_t size, size_t offset,
                      struct bytes *delta)
{
    for (size_t start = 0; start < size; start++) {
        if (now[start] == old[start])
            continue;

        size_t end = start + 1;
        for (size_t i = end; i < MIN(end + SHORTEST_GAP, size); i++)
            end = now[i] != old[i] ? i + 1 : end;
        bytes_append(delta, &(struct run){(uint32_t)(offset + start), (uint32_t)(end - start)},
                     sizeof(struct run));
        for (uint8_t *to = bytes_extend(delta, end - start); start < end; start++)
            *to++ = now[start] ^ old[start];
    }
}

/* Only what differs is written, so that RAM which is never used never takes any of the host's. */
static void copy_changes(uint8_t *to, const uint8_t *from, size_t size, size_t offset,
                         struct bytes *delta)
{
    for (size_t done = 0; done < size; done += BLOCK) {
        size_t count = MIN(BLOCK, size - done);

        if (memcmp(to + done, from + done, count) == 0)
            continue;
        if (delta)
            note_runs(from + done, to + done, count, offset + done, delta);
        memcpy(to + done, from + done, count);
    }
}

static void take(struct checkpoints *c, struct machine *m, struct bytes *delta)
{
    struct checkpoint checkpoint = {.t = m->cpu.t};
    size_t offset = 0;

    for (size_t i = 0; i < MACHINE_QUEUES; i++)
        follow_queue(c->regions.queue[i], c->settled_size[i], &c->queue_shadow[i], delta);
    for (const struct region *r = c->regions.fixed; r < c->regions.fixed + c->regions.count; r++) {
        copy_changes(c->shadow + offset, r->data, r->size, offset, delta);
        offset += r->size;
    }
    if (delta) {
        checkpoint.delta = memcpy(allocate(delta->size), delta->data, delta->size);
        checkpoint.size = delta->size;
    }
    c->current = checkpoints_count(c);
    c->bytes += cost_of(&checkpoint);
    bytes_append(&c->list, &checkpoint, sizeof checkpoint);
    checkpoints_settle(c, m);
}

static void keep_first(struct checkpoints *c, size_t count)
{
    for (size_t i = count; i < checkpoints_count(c); i++) {
        c->bytes -= cost_of(at(c, i));
        free(at(c, i)->delta);
    }
    bytes_truncate(&c->list, count * sizeof(struct checkpoint));
}

void checkpoints_start(struct checkpoints *c, struct machine *m)
{
    size_t size = 0;

    keep_first(c, 0);
    c->regions = machine_regions(m);
    for (size_t i = 0; i < c->regions.count; i++) {
        size += c->regions.fixed[i].size;
        assert(i >= c->regions.registers || size <= sizeof c->settled_registers);
    }
    if (size != c->shadow_size) {
        free(c->shadow);
        c->shadow = allocate(size);
        c->shadow_size = size;
    }
    take(c, m, NULL);
}

void checkpoints_add(struct checkpoints *c, struct machine *m)
{
    struct bytes delta = {0};

    keep_first(c, c->current + 1);
    take(c, m, &delta);
    bytes_free(&delta);
}

void checkpoints_drop_oldest(struct checkpoints *c)
{
    c->bytes -= cost_of(at(c, 0)) + at(c, 1)->size;
    free(at(c, 1)->delta);
    *at(c, 1) = (struct checkpoint){.t = at(c, 1)->t};
    bytes_drop(&c->list, sizeof(struct checkpoint));
    c->current--;
}

void checkpoints_free(struct checkpoints *c)
{
    keep_first(c, 0);
    bytes_free(&c->list);
    free(c->shadow);
    for (size_t i = 0; i < MACHINE_QUEUES; i++)
        bytes_free(&c->queue_shadow[i]);
    *c = (struct checkpoints){0};
}

/* Restoring */

/* Returns what follows the change in its delta. */
static const uint8_t *apply_to_queue(struct bytes *queue, const uint8_t *delta, bool forward)
{
    struct queue_change change;

    memcpy(&change, delta, sizeof change);

    const uint8_t *taken = delta + sizeof change;
    const uint8_t *old_end = taken + change.taken;
    const uint8_t *new_end = old_end + change.old_end;
    bytes_truncate(queue, queue->size - (forward ? change.old_end : change.new_end));
    if (forward) {
        bytes_drop(queue, change.taken);
    } else if (change.taken > 0) {
        bytes_extend(queue, change.taken);
        memmove(queue->data + change.taken, queue->data, queue->size - change.taken);
        memcpy(queue->data, taken, change.taken);
    }
    bytes_append(queue, forward ? new_end : old_end, forward ? change.new_end : change.old_end);
    return new_end + change.new_end;
}

static void apply(struct checkpoints *c, const struct checkpoint *checkpoint, bool forward)
{
    const uint8_t *next = checkpoint->delta;
    struct run run;

    for (size_t i = 0; i < MACHINE_QUEUES; i++)
        next = apply_to_queue(&c->queue_shadow[i], next, forward);
    while (next < checkpoint->delta + checkpoint->size) {
        memcpy(&run, next, sizeof run);
        next += sizeof run;
        for (size_t i = 0; i < run.size; i++)
            c->shadow[run.offset + i] ^= *next++;
    }
}

void checkpoints_restore(struct checkpoints *c, struct machine *m, size_t index)
{
    const uint8_t *from = c->shadow;

    while (c->current < index)
        apply(c, at(c, ++c->current), true);
    while (c->current > index)
        apply(c, at(c, c->current--), false);
    for (const struct region *r = c->regions.fixed; r < c->regions.fixed + c->regions.count; r++) {
        copy_changes(r->data, from, r->size, 0, NULL);
        from += r->size;
    }
    for (size_t i = 0; i < MACHINE_QUEUES; i++) {
        bytes_truncate(c->regions.queue[i], 0);
        bytes_append(c->regions.queue[i], c->queue_shadow[i].data, c->queue_shadow[i].size);
    }
    memory_remap(m);
    checkpoints_settle(c, m);
}

/* Edits */

void checkpoints_settle(struct checkpoints *c, struct machine *m)
{
    uint8_t *settled = c->settled_registers;

    for (size_t i = 0; i < c->regions.registers; i++) {
        const struct region *r = &c->regions.fixed[i];

        memcpy(settled, r->data, r->size);
        settled += r->size;
    }
    for (size_t i = 0; i < MACHINE_QUEUES; i++)
        c->settled_size[i] = c->regions.queue[i]->size;
    m->edited = false;
}

bool checkpoints_find_edit(const struct checkpoints *c, const struct machine *m)
{
    const uint8_t *settled = c->settled_registers;

    for (size_t i = 0; i < c->regions.registers; i++) {
        const struct region *r = &c->regions.fixed[i];

        if (memcmp(settled, r->data, r->size) != 0)
            return true;
        settled += r->size;
    }
    for (size_t i = 0; i < MACHINE_QUEUES; i++)
        if (c->settled_size[i] != c->regions.queue[i]->size)
            return true;
    return m->edited;
}

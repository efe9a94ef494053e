/*
 * A machine's state at a row of times. Only one is held whole, in the shadow. Each keeps how it
 * differs from the one before, in a form that can be applied in either direction.
 */
#ifndef DEBUG_CHECKPOINTS_H
#define DEBUG_CHECKPOINTS_H

#include "board/regions.h"

struct checkpoint {
    uint64_t t;
    uint8_t *delta;
    size_t size;
};

/* All zeros has none. */
struct checkpoints {
    struct regions regions;
    struct bytes list; /* of struct checkpoint, the oldest first */
    size_t bytes;      /* that the list and its deltas take */

    size_t current; /* the one that the shadow holds */
    uint8_t *shadow;
    size_t shadow_size;
    struct bytes queue_shadow[MACHINE_QUEUES];

    /* As the machine was left by its last run. */
    uint8_t settled_registers[512];
    size_t settled_size[MACHINE_QUEUES];
};

/* Forget any that there are, and take the first. */
void checkpoints_start(struct checkpoints *c, struct machine *m);
void checkpoints_free(struct checkpoints *c);

static inline size_t checkpoints_count(const struct checkpoints *c)
{
    return c->list.size / sizeof(struct checkpoint);
}

uint64_t checkpoint_time(const struct checkpoints *c, size_t index);

/* The last whose time is not after `t`; or the first. */
size_t checkpoints_find(const struct checkpoints *c, uint64_t t);

/* Take one to follow the current one, in place of any that did. */
void checkpoints_add(struct checkpoints *c, struct machine *m);

/* It must not be the current one. */
void checkpoints_drop_oldest(struct checkpoints *c);

void checkpoints_restore(struct checkpoints *c, struct machine *m, size_t index);

/* Note the machine as a run has left it; and tell whether the host has changed it since. */
void checkpoints_settle(struct checkpoints *c, struct machine *m);
bool checkpoints_find_edit(const struct checkpoints *c, const struct machine *m);

#endif

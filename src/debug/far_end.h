/*
 * What the far end of the serial line has heard, for a script that waits for it. Each byte and each
 * wait is kept with its time, so in the past the far end knows just what it knew then.
 */
#ifndef DEBUG_FAR_END_H
#define DEBUG_FAR_END_H

#include "board/machine.h"

struct far_end {
    struct machine *machine;
    struct probe probe;
    struct bytes heard; /* of struct heard, the oldest first */
    uint64_t latest;    /* when a byte was last heard or taken */
};

void far_end_attach(struct far_end *f, struct machine *m);
void far_end_free(struct far_end *f);

/* Before the machine runs, and after history has seen any edit: forget a future that is dropped. */
void far_end_settle(struct far_end *f);

/* If `text` has been heard and not yet taken, take all up to its end. Parity may have been added.
 */
bool far_end_take(struct far_end *f, const struct bytes *text);

/* Append the last `most` of the bytes that have been heard and not taken. */
void far_end_untaken(const struct far_end *f, size_t most, struct bytes *codes);

#endif

/*
 * A copy of a machine on which to try something first. It reads the disks of the original, and
 * nothing that it does reaches a file, a device or the user.
 */
#ifndef SESSION_SCRATCH_H
#define SESSION_SCRATCH_H

#include "debug/runner.h"
#include "drives/drives.h"

struct scratch {
    struct machine *machine;
    struct diag diag; /* whose warnings are dropped */
    struct debugger debugger;
    struct runner runner;

    struct scratch_medium {
        struct medium medium; /* first, so that its callbacks can find the image */
        const struct image *image;
    } media[MOST_SLOTS];
};

/* Of the machine that has these drives. They are to stay as they are until it is destroyed. */
struct scratch *scratch_create(const struct drives *drives);
void scratch_destroy(struct scratch *s);

#endif

/* What the debugger does after every step: count it, and test breakpoints that have no address. */
#ifndef DEBUG_OBSERVER_H
#define DEBUG_OBSERVER_H

#include "debug/points.h"
#include "debug/profile.h"

struct observer {
    struct machine *machine;
    struct profile *profile; /* or NULL */
    struct point *points;
    size_t count;
    struct bytes *hits; /* a hit is added here, and stops the machine */

    struct input_bytes inputs; /* of the conditions */
};

/* Just before the CPU runs, and after the host changes it. With no work, the CPU is left alone. */
void observer_start(struct observer *o);
void observer_stop(struct observer *o);

#endif

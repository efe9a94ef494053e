/* Where the T-states go, by routine: from a call or an interrupt to its return. */
#ifndef DEBUG_PROFILE_H
#define DEBUG_PROFILE_H

#include "debug/names.h"

/* All zeros is one that has never been on. */
struct profile {
    bool on;
    struct cost {
        uint64_t t_states, calls;
    } * cost;           /* for each address */
    struct bytes stack; /* the routines that are under way, the innermost last */
    uint16_t outermost;
    uint64_t left_at;                  /* the time, which has jumped if it is not the machine's */
    uint64_t counted_from, counted_to; /* what a replay is not to count again */
};

/* From nothing. */
void profile_start(struct profile *p);
void profile_free(struct profile *p);

/* machine_step, and count it. */
enum machine_stop profile_step(struct profile *p, struct machine *m);

/* Append a line for each of the `count` costliest. */
void profile_write(const struct profile *p, struct names *names, size_t count, struct bytes *text);

#endif

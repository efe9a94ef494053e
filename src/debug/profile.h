/*
 * Where the T-states go: by routine, from a call or an interrupt to its return, and by instruction.
 */
#ifndef DEBUG_PROFILE_H
#define DEBUG_PROFILE_H

#include "debug/names.h"

struct cost {
    uint64_t t_states;
    uint64_t times; /* that a routine was called, or an instruction was run */
};

/* All zeros is one that has never been on. */
struct profile {
    bool on;
    const struct machine *machine;
    struct cost *routine, *instruction; /* for each address */

    struct frame *stack; /* the routines that are under way, the innermost last */
    size_t depth;
    uint16_t outermost;
    struct cost *current; /* of the innermost */

    uint16_t sp;                       /* before this step */
    uint64_t left_at;                  /* the time, which has jumped if it is not the machine's */
    uint64_t counted_from, counted_to; /* what a replay is not to count again */
};

/* From nothing. */
void profile_start(struct profile *p, const struct machine *m);
void profile_free(struct profile *p);

/* Before the machine runs; and then after each step, as the CPU's observer. */
void profile_resume(struct profile *p);
void profile_count(void *profile);

/* The host has pushed a return address, and put PC at a routine. */
void profile_note_call(struct profile *p);

uint64_t profile_total(const struct profile *p);

/* Append a line for each of the `count` costliest routines. */
void profile_write(const struct profile *p, struct names *names, size_t count, struct bytes *text);

#endif

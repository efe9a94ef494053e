/* Stepping from the host, which the guest cannot tell. Each pauses, and shows where it ends. */
#ifndef DEBUG_STEP_H
#define DEBUG_STEP_H

#include "debug/backtrace.h"
#include "debug/runner.h"

/* `missed` says what did not happen, should time run out. */
bool step_until(struct runner *r, double seconds, arrival_fn *arrival, void *context,
                const char *missed);

bool step_by(struct runner *r, uint32_t count);

/* One instruction, but all of a call, a restart, a repeating one, a HALT, or an interrupt first. */
bool step_over(struct runner *r);

/*
 * The routine's own return is the first to be taken from as high as its stack has yet been. One
 * that pops its arguments, as sdcc's do, jumps back to its caller instead.
 */
struct way_out {
    uint16_t top;
    bool leaving; /* the next instruction is such a return, if its condition holds */
    bool is_called;
    struct frame call;
};

struct way_out way_out_begin(const struct machine *m);

/* Ask after each step. */
bool way_out_is_over(const struct machine *m, void *way_out);

/* Until the routine returns. */
bool step_out(struct runner *r);

#endif

/* Stepping from the host, which the guest cannot tell. Each pauses, and shows where it ends. */
#ifndef DEBUG_STEP_H
#define DEBUG_STEP_H

#include "debug/runner.h"

/* `missed` says what did not happen, should time run out. */
bool step_until(struct runner *r, double seconds, arrival_fn *arrival, void *context,
                const char *missed);

bool step_by(struct runner *r, uint32_t count);

/* One instruction, but all of a call, a restart, a repeating one, a HALT, or an interrupt first. */
bool step_over(struct runner *r);

/* Until the routine returns. */
bool step_out(struct runner *r);

#endif

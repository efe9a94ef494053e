/* Going back through the history. Each fails if none is being kept. */
#ifndef DEBUG_REVERSE_H
#define DEBUG_REVERSE_H

#include "debug/runner.h"

/* These pause, and show where they end. One that meets the start of history stops there, and says
 * so. */
bool reverse_step(struct runner *r, uint32_t count);
bool reverse_run(struct runner *r, double seconds);

/* To the last breakpoint; or to just before the last instruction that a watchpoint stopped on. */
bool reverse_continue(struct runner *r);

/* Append the trace of the last instructions. The machine is left as it was. */
bool reverse_recent(struct runner *r, uint32_t count, bool only_jumps, struct bytes *lines);

/* Append a line that says how far history reaches. */
void reverse_describe(struct history *h, struct bytes *text);

#endif

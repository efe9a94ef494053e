/* Going back by lines and by calls. Each pauses, and shows where it ends. */
#ifndef DEBUG_REVERSE_LINE_H
#define DEBUG_REVERSE_LINE_H

#include "debug/runner.h"

/* To the start of another line, so many times. */
bool reverse_lines(struct runner *r, uint32_t count, bool over_calls);

/* One instruction, but all of a call, an interrupt or a repeating one; so many times. */
bool reverse_over(struct runner *r, uint32_t count);

/* To the call of this routine. */
bool reverse_out(struct runner *r);

#endif

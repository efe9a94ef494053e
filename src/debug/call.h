/* Running one of the guest's routines by itself, as a test does. */
#ifndef DEBUG_CALL_H
#define DEBUG_CALL_H

#include "debug/runner.h"

/*
 * Push PC, and run from `routine` until that is returned to. Gives the T-states, which have the RET
 * and no CALL. If it fails once it has started, the machine is left where it got to.
 */
bool call_routine(struct runner *r, uint16_t routine, uint64_t *t_states);

#endif

/*
 * Stepping by NMI. A running program is caught by starting the single-step circuit as if a
 * monitor had just left; one that is already trapped is stepped by typing the firmware's own S.
 * Either way the firmware does the rest, and nothing of it is patched.
 */
#ifndef DEBUG_NSTEP_H
#define DEBUG_NSTEP_H

#include "debug/runner.h"

/* Leaves the firmware waiting for a command, and the program's PC in `pc`. */
bool nstep(struct runner *r, uint32_t count, uint16_t *pc);

#endif

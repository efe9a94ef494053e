/*
 * NAS-SYS goes round and round as it waits for a key: after a blink of its cursor, the whole
 * machine is just as it was, but for its clocks. Once one such lap has been watched, the state at
 * any later time is known, and only the last scan of the keyboard before that time need be run.
 *
 * The clocks are T, M1, R, the typist's count of scans, and NAS-SYS 3's auto-repeat counter, KCNT.
 * Any other code might act on R or KCNT, so only a lap that lies within a known NAS-SYS is skipped.
 */
#ifndef BOARD_IDLE_H
#define BOARD_IDLE_H

#include "board/bus.h"

/* As z80_run, for a machine in which no device has an event to come. It may return early. */
bool idle_run(struct machine *m, uint64_t until);

/* The T-states for which the screen will stay as it is, if no key comes; 0 if that is not known. */
uint64_t idle_stillness(const struct machine *m);

/* The T-states that have passed without being run. */
uint64_t idle_skipped(const struct machine *m);

void idle_free(struct machine *m);

#endif

/* A journey through the history, on which the points stop nothing. For the ways of going back. */
#ifndef DEBUG_JOURNEY_H
#define DEBUG_JOURNEY_H

#include "debug/runner.h"

struct journey {
    struct runner *runner;
    struct history *history;
    uint64_t from;
    bool hurried;
    bool met_start;
};

/* Fails if no history is being kept. */
bool journey_start(struct journey *j, struct runner *r);

/* Ask between stretches, so that a long search can be given up. */
bool journey_may_go_on(const struct journey *j);

/* End at the time `t`; or if it was not `whole`, where it began, and fail. */
bool journey_end(const struct journey *j, bool whole, uint64_t t);

/* The same, and pause, and show the place and the `hits`, which may be NULL. */
bool journey_stop(const struct journey *j, bool whole, uint64_t t, const struct bytes *hits);

/* Asked before an instruction. NULL stands for one that always says yes. */
typedef bool moment_fn(const struct machine *m, void *context);

/*
 * Move `*t` back over `count` of the moments that pass the test, or to the start of history. If it
 * `skips_halt`, a wait for an interrupt has none. False if the search was given up.
 */
bool journey_back(struct journey *j, uint64_t *t, uint64_t count, bool skips_halt, moment_fn *test,
                  void *context);

#endif

/*
 * What the debugger does at BASIC's moments, for the watches on its variables and for its profile.
 * The CPU stops at those as at breakpoints, and only while one of these is in use.
 */
#ifndef DEBUG_BASIC_OBSERVER_H
#define DEBUG_BASIC_OBSERVER_H

#include "debug/basic_profile.h"
#include "debug/points.h"

struct basic_observer {
    const struct sources *sources;
    struct basic_profile *profile; /* or NULL */
    struct point *points;
    size_t count;
    struct bytes *hits;
};

bool basic_observer_has_work(const struct basic_observer *o);

/* Set a map of breakpoints at every moment. */
void basic_observer_mark(const struct basic_observer *o, uint8_t *map);

/* On either side of a run. */
void basic_observer_resume(const struct basic_observer *o);
void basic_observer_leave(const struct basic_observer *o);

/* If this is a moment, add a hit for each variable that has changed. It may be called twice. */
void basic_observer_look(const struct basic_observer *o);

/*
 * How far a search that is to reach `until` must go next, short of `now`. A statement that is under
 * way there has to be seen to its end, as the search from there on cannot tell what it changes.
 */
uint64_t basic_observer_horizon(const struct basic_observer *o, uint64_t until, uint64_t now);

#endif

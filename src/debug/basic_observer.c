#include "debug/basic_observer.h"

enum {
    SEARCH_STEP = 20000 /* T-states, which is a few statements */
};

static struct basic_watch *watch_of(const struct basic_observer *o, size_t i)
{
    return point_is_armed(&o->points[i]) ? o->points[i].variable : NULL;
}

bool basic_observer_has_work(const struct basic_observer *o)
{
    for (size_t i = 0; i < o->count; i++)
        if (watch_of(o, i))
            return true;
    return o->profile;
}

void basic_observer_mark(const struct basic_observer *o, uint8_t *map)
{
    for (enum basic_moment moment = 0; moment < BASIC_MOMENTS; moment++)
        basic_builds_mark(&o->sources->basic_builds, moment, map);
}

void basic_observer_resume(const struct basic_observer *o)
{
    for (size_t i = 0; i < o->count; i++)
        if (watch_of(o, i))
            basic_watch_resume(watch_of(o, i), o->sources);
    if (o->profile)
        basic_profile_resume(o->profile, o->sources);
}

void basic_observer_leave(const struct basic_observer *o)
{
    for (size_t i = 0; i < o->count; i++)
        if (watch_of(o, i))
            basic_watch_leave(watch_of(o, i), o->sources);
    if (o->profile)
        basic_profile_leave(o->profile, o->sources);
}

void basic_observer_look(const struct basic_observer *o)
{
    const struct machine *m = o->sources->names->machine;

    if (basic_moment(basic_build_fitted(&o->sources->basic_builds, m), &m->cpu) == BASIC_IS_BUSY)
        return;
    for (size_t i = 0; i < o->count; i++) {
        struct hit hit = {.point = i, .where = m->cpu.pc};

        if (watch_of(o, i) && basic_watch_look(watch_of(o, i), o->sources))
            bytes_append(o->hits, &hit, sizeof hit);
    }
    if (o->profile)
        basic_profile_count(o->profile, o->sources);
}

uint64_t basic_observer_horizon(const struct basic_observer *o, uint64_t until, uint64_t now)
{
    uint64_t t = o->sources->names->machine->cpu.t;

    for (size_t i = 0; t >= until && i < o->count; i++)
        if (watch_of(o, i) && watch_of(o, i)->looked_at < until)
            return MIN(t + SEARCH_STEP, now);
    return until;
}

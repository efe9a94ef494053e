#include "debug/journey.h"

/* In T-states. Instructions are counted over a stretch that grows from the one to the other. */
enum {
    SHORTEST_STRETCH = 1 << 12,
    LONGEST_STRETCH = 1 << 22,
};

bool journey_start(struct journey *j, struct runner *r)
{
    *j = (struct journey){r, &r->debugger->history, r->machine->cpu.t, r->hurry, false};
    if (!j->history->on)
        return diag_fail(r->diag, "no history is being kept; \"reverse on\" starts it");
    history_mark_present(j->history);
    debugger_mute(r->debugger, true);
    r->hurry = true;
    return true;
}

bool journey_may_go_on(const struct journey *j)
{
    struct runner *r = j->runner;

    if (r->pump.turn)
        r->pump.turn(r->pump.context);
    return !r->interrupted && !r->quit;
}

bool journey_end(const struct journey *j, bool whole, uint64_t t)
{
    struct runner *r = j->runner;

    history_seek(j->history, whole ? t : j->from);
    debugger_mute(r->debugger, false);
    r->hurry = j->hurried;
    if (whole && j->met_start)
        diag_warn(r->diag, "History starts here: %s.", j->history->origin);
    return whole || runner_cut_short(r, RUN_INTERRUPTED);
}

bool journey_stop(const struct journey *j, bool whole, uint64_t t, const struct bytes *hits)
{
    struct debugger *d = j->runner->debugger;

    j->runner->paused = true;
    if (!journey_end(j, whole, t))
        return false;
    debugger_pass(d);
    debugger_report(d, hits ? hits : &(struct bytes){0});
    return runner_obey(j->runner);
}

/* Append the time of each moment from `from` on, up to `to`. Returns where it started. */
static uint64_t list_steps(struct history *h, uint64_t from, uint64_t to, bool skips_halt,
                           moment_fn *test, void *context, struct bytes *times)
{
    const struct z80 *cpu = &h->machine->cpu;

    history_seek(h, from);
    from = cpu->t;
    while (cpu->t < to) {
        if ((!skips_halt || z80_is_working(cpu)) && (!test || test(h->machine, context)))
            bytes_append(times, &cpu->t, sizeof cpu->t);
        history_step(h, skips_halt, to);
    }
    return from;
}

bool journey_back(struct journey *j, uint64_t *t, uint64_t count, bool skips_halt, moment_fn *test,
                  void *context)
{
    uint64_t stretch = SHORTEST_STRETCH;
    struct bytes times = {0};
    bool whole = true;

    while (count > 0 && !(j->met_start = *t == history_first_t(j->history)) &&
           (stretch < LONGEST_STRETCH || (whole = journey_may_go_on(j)))) {
        uint64_t from = MAX(*t - MIN(stretch, *t), history_checkpoint_before(j->history, *t));

        bytes_truncate(&times, 0);
        *t = list_steps(j->history, from, *t, skips_halt, test, context, &times);

        size_t found = times.size / sizeof *t;
        if (found >= count)
            *t = ((const uint64_t *)(void *)times.data)[found - count];
        count -= MIN(count, found);
        stretch = MIN(8 * stretch, LONGEST_STRETCH);
    }
    bytes_free(&times);
    return whole;
}

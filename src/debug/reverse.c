#include "debug/reverse.h"

#include <stdlib.h>

/* In T-states. Instructions are counted over a stretch that grows from the one to the other. */
enum {
    SHORTEST_STRETCH = 1 << 12,
    LONGEST_STRETCH = 1 << 22,
};

/* A journey through the history, on which the points stop nothing. */
struct journey {
    struct runner *runner;
    struct history *history;
    uint64_t from;
    bool hurried;
    bool met_start;
};

static bool set_out(struct journey *j, struct runner *r)
{
    *j = (struct journey){r, &r->debugger->history, r->machine->cpu.t, r->hurry, false};
    if (!j->history->on)
        return diag_fail(r->diag, "no history is being kept; \"reverse on\" starts it");
    history_mark_present(j->history);
    debugger_mute(r->debugger, true);
    r->hurry = true;
    return true;
}

/* Between stretches, so that a long search can be given up. */
static bool may_go_on(const struct journey *j)
{
    struct runner *r = j->runner;

    if (r->pump.turn)
        r->pump.turn(r->pump.context);
    return !r->interrupted && !r->quit;
}

static bool end_at(const struct journey *j, bool whole, uint64_t t)
{
    struct runner *r = j->runner;

    history_seek(j->history, whole ? t : j->from);
    debugger_mute(r->debugger, false);
    r->hurry = j->hurried;
    if (whole && j->met_start)
        diag_warn(r->diag, "History starts here: %s.", j->history->origin);
    return whole || runner_cut_short(r, RUN_INTERRUPTED);
}

static bool stop_at(const struct journey *j, bool whole, uint64_t t, const struct bytes *hits)
{
    struct debugger *d = j->runner->debugger;

    j->runner->paused = true;
    if (!end_at(j, whole, t))
        return false;
    debugger_pass(d);
    debugger_report(d, hits);
    return runner_obey(j->runner);
}

/* Append the time of each step from `from` on, up to `to`. Returns where it started. */
static uint64_t list_steps(struct history *h, uint64_t from, uint64_t to, bool skips_halt,
                           struct bytes *times)
{
    const struct z80 *cpu = &h->machine->cpu;

    history_seek(h, from);
    from = cpu->t;
    while (cpu->t < to) {
        if (!skips_halt || z80_is_working(cpu))
            bytes_append(times, &cpu->t, sizeof cpu->t);
        history_step(h, skips_halt, to);
    }
    return from;
}

/* Move `*t` back by so many steps. False if that was given up. */
static bool count_back(struct journey *j, uint64_t *t, uint64_t count, bool skips_halt)
{
    uint64_t stretch = SHORTEST_STRETCH;
    struct bytes times = {0};
    bool whole = true;

    while (count > 0 && !(j->met_start = *t == history_first_t(j->history)) &&
           (stretch < LONGEST_STRETCH || (whole = may_go_on(j)))) {
        uint64_t from = MAX(*t - MIN(stretch, *t), history_checkpoint_before(j->history, *t));

        bytes_truncate(&times, 0);
        *t = list_steps(j->history, from, *t, skips_halt, &times);

        size_t found = times.size / sizeof *t;
        if (found >= count)
            *t = ((const uint64_t *)(void *)times.data)[found - count];
        count -= MIN(count, found);
        stretch = MIN(8 * stretch, LONGEST_STRETCH);
    }
    bytes_free(&times);
    return whole;
}

bool reverse_step(struct runner *r, uint32_t count)
{
    uint64_t t = r->machine->cpu.t;
    struct journey j;

    if (!set_out(&j, r))
        return false;

    bool whole = count_back(&j, &t, count, false);
    return stop_at(&j, whole, t, &(struct bytes){0});
}

bool reverse_run(struct runner *r, double seconds)
{
    uint64_t span = machine_ticks(r->machine, seconds);
    struct journey j;

    if (!set_out(&j, r))
        return false;
    j.met_start = span > j.from - history_first_t(j.history);
    return stop_at(&j, true, j.met_start ? history_first_t(j.history) : j.from - span,
                   &(struct bytes){0});
}

bool reverse_continue(struct runner *r)
{
    struct debugger *d = r->debugger;
    struct bytes hits = {0};
    uint64_t t = r->machine->cpu.t;
    struct journey j;
    bool whole = true;

    if (!set_out(&j, r))
        return false;
    if (d->count == 0)
        t = history_first_t(j.history);
    while (hits.size == 0 && !(j.met_start = t == history_first_t(j.history)) &&
           (whole = may_go_on(&j))) {
        uint64_t to = t;

        t = history_checkpoint_before(j.history, to);
        history_seek(j.history, t);
        debugger_mute(d, false);
        debugger_find_last(d, to, &hits, &t);
        debugger_mute(d, true);
    }
    if (hits.size > 0 && ((const struct hit *)(void *)hits.data)->access)
        whole = count_back(&j, &t, 1, false);

    bool ok = stop_at(&j, whole, t, &hits);
    bytes_free(&hits);
    return ok;
}

bool reverse_recent(struct runner *r, uint32_t count, struct bytes *lines)
{
    const struct z80 *cpu = &r->machine->cpu;
    uint64_t t = cpu->t;
    struct journey j;

    if (!set_out(&j, r))
        return false;

    bool whole = count_back(&j, &t, count, true);
    for (history_seek(j.history, t); whole && cpu->t < j.from;
         history_step(j.history, true, j.from))
        if (z80_is_working(cpu))
            trace_line(&r->debugger->names, lines);
    if (j.met_start)
        diag_warn(r->diag, "That is all of the history, which starts when %s.", j.history->origin);
    j.met_start = false;
    return end_at(&j, whole, j.from);
}

void reverse_describe(struct history *h, struct bytes *text)
{
    const struct machine *m = h->machine;
    double hz = m->config.clock_hz;

    history_before_run(h);
    if (!h->on) {
        bytes_printf(text, "History is off.\n");
        return;
    }
    bytes_printf(text, "History has %.3f seconds behind",
                 (double)(m->cpu.t - history_first_t(h)) / hz);
    if (m->replaying)
        bytes_printf(text, " and %.3f ahead", (double)(history_last_t(h) - m->cpu.t) / hz);
    bytes_printf(text, ", in %zu KB. It starts there: %s.\n", (h->checkpoints.bytes + 1023) / 1024,
                 h->origin);
}

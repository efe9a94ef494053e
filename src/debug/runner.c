#include "debug/runner.h"

/* How often a command looks at its goal: less than any monitor takes to scroll a line. */
#define SLICE_SECONDS 0.001

/* With no goal there is only the pump to be turned. */
#define AIMLESS_SLICE_SECONDS 0.005

enum {
    TYPING_PATIENCE_SECONDS = 10
};

/* A point that is hit while commands are being run has no commands run for it. */
bool runner_obey(struct runner *r)
{
    struct debugger *d = r->debugger;
    struct bytes commands = d->due_commands;
    arrival_fn *arrival = d->arrival;
    void *arrival_context = d->arrival_context;
    bool arrived = d->arrived;
    bool remote = d->due_remote;
    bool ok = true;

    d->due_commands = (struct bytes){0};
    d->due_remote = d->arrived = false;
    d->arrival = NULL;
    for (const char *next = NULL;
         ok && !r->obeying && !r->quit && (next = bytes_next_string(&commands, next));) {
        r->obeying = true;
        ok = r->obey(r->context, next, remote);
        r->obeying = false;
    }
    d->arrival = arrival;
    d->arrival_context = arrival_context;
    d->arrived = arrived;
    bytes_free(&commands);
    return ok;
}

bool runner_advance(struct runner *r, uint64_t until)
{
    enum debugger_stop stop;

    do {
        if (r->before)
            r->before(r->context);
        stop = debugger_run(r->debugger, until);
        if (r->after)
            r->after(r->context);
        r->disobeyed = stop != DEBUGGER_ON_TIME && (!runner_obey(r) || stop == DEBUGGER_FAILED);
    } while (stop == DEBUGGER_LOGGING && !r->disobeyed && !r->quit && !r->interrupted);

    bool stopped = stop == DEBUGGER_STOPPED || r->disobeyed;
    r->paused |= stopped;
    return !stopped;
}

enum run_end runner_run(struct runner *r, double seconds, goal_fn *goal, void *context)
{
    const struct machine *m = r->machine;
    uint64_t end = m->cpu.t + machine_ticks(m, seconds);
    uint64_t slice = machine_ticks(m, goal ? SLICE_SECONDS : AIMLESS_SLICE_SECONDS);

    while (!goal || !goal(m, context)) {
        if (r->interrupted || r->quit)
            return RUN_INTERRUPTED;
        if (m->cpu.t >= end)
            return RUN_TIMED_OUT;
        if (!runner_advance(r, MIN(end, m->cpu.t + slice)))
            return r->disobeyed ? RUN_INTERRUPTED : RUN_STOPPED;
        if (r->pump.turn)
            r->pump.turn(r->pump.context);
    }
    return RUN_REACHED;
}

static bool has_arrived(const struct machine *m, void *context)
{
    (void)m;
    return ((const struct debugger *)context)->arrived;
}

enum run_end runner_step(struct runner *r, double seconds, arrival_fn *arrival, void *context)
{
    struct debugger *d = r->debugger;

    d->arrival = arrival;
    d->arrival_context = context;

    enum run_end end = runner_run(r, seconds, has_arrived, d);
    d->arrival = NULL;
    d->arrived = false;
    return end;
}

static bool is_waiting(const struct machine *m, void *context)
{
    (void)context;
    return machine_is_waiting(m);
}

enum run_end runner_run_to_prompt(struct runner *r, double seconds)
{
    typist_forget_scans(&r->machine->board.typist);
    return runner_run(r, seconds, is_waiting, NULL);
}

bool runner_cut_short(struct runner *r, enum run_end end)
{
    if (r->disobeyed)
        return r->disobeyed = false;
    if (end == RUN_STOPPED)
        return diag_fail(r->diag, "the machine stopped first, at PC=%04X", r->machine->cpu.pc);
    return diag_fail(r->diag, "interrupted");
}

static bool typing_went_on(const struct machine *m, void *context)
{
    const struct typist *t = &m->board.typist;

    return t->strokes_read != *(const uint64_t *)context || typist_backlog(t, m->cpu.t) == 0;
}

bool runner_finish_typing(struct runner *r)
{
    struct typist *t = &r->machine->board.typist;
    enum run_end end = RUN_REACHED;

    while (end == RUN_REACHED && typist_backlog(t, r->machine->cpu.t) > 0) {
        uint64_t read = t->strokes_read;
        end = runner_run(r, TYPING_PATIENCE_SECONDS, typing_went_on, &read);
    }
    if (end == RUN_REACHED || end == RUN_STOPPED)
        return true;

    size_t left = typist_backlog(t, r->machine->cpu.t);
    typist_cancel(t);
    if (end == RUN_INTERRUPTED)
        return runner_cut_short(r, end);
    return diag_fail(r->diag, "the guest read no key for %d seconds; %zu left untyped",
                     TYPING_PATIENCE_SECONDS, left);
}

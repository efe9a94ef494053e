#include "debug/reverse.h"

#include "debug/journey.h"

bool reverse_step(struct runner *r, uint32_t count)
{
    uint64_t t = r->machine->cpu.t;
    struct journey j;

    if (!journey_start(&j, r))
        return false;

    bool whole = journey_back(&j, &t, count, false, NULL, NULL);
    return journey_stop(&j, whole, t, NULL);
}

bool reverse_run(struct runner *r, double seconds)
{
    uint64_t span = machine_ticks(r->machine, seconds);
    struct journey j;

    if (!journey_start(&j, r))
        return false;
    j.met_start = span > j.from - history_first_t(j.history);
    return journey_stop(&j, true, j.met_start ? history_first_t(j.history) : j.from - span, NULL);
}

bool reverse_continue(struct runner *r)
{
    struct debugger *d = r->debugger;
    struct bytes hits = {0};
    uint64_t t = r->machine->cpu.t;
    struct journey j;
    bool whole = true;

    if (!journey_start(&j, r))
        return false;
    if (d->count == 0)
        t = history_first_t(j.history);
    while (hits.size == 0 && !(j.met_start = t == history_first_t(j.history)) &&
           (whole = journey_may_go_on(&j))) {
        uint64_t to = t;

        t = history_checkpoint_before(j.history, to);
        history_seek(j.history, t);
        debugger_mute(d, false);
        debugger_find_last(d, to, &hits, &t);
        debugger_mute(d, true);
    }
    if (hits.size > 0 && ((const struct hit *)(void *)hits.data)->access)
        whole = journey_back(&j, &t, 1, false, NULL, NULL);

    bool ok = journey_stop(&j, whole, t, &hits);
    bytes_free(&hits);
    return ok;
}

bool reverse_recent(struct runner *r, uint32_t count, struct bytes *lines)
{
    const struct z80 *cpu = &r->machine->cpu;
    uint64_t t = cpu->t;
    struct journey j;

    if (!journey_start(&j, r))
        return false;

    bool whole = journey_back(&j, &t, count, true, NULL, NULL);
    for (history_seek(j.history, t); whole && cpu->t < j.from;
         history_step(j.history, true, j.from))
        if (z80_is_working(cpu))
            trace_line(&r->debugger->names, lines);
    if (j.met_start)
        diag_warn(r->diag, "That is all of the history, which starts when %s.", j.history->origin);
    j.met_start = false;
    return journey_end(&j, whole, j.from);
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

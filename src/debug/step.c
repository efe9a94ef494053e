#include "debug/step.h"

#include "debug/backtrace.h"
#include "debug/passage.h"

bool step_until(struct runner *r, double seconds, arrival_fn *arrival, void *context,
                const char *missed)
{
    r->paused = true;
    debugger_pass(r->debugger);

    enum run_end end = runner_step(r, seconds, arrival, context);
    if (end == RUN_TIMED_OUT)
        return diag_fail(r->diag, "%s in %g seconds; PC=%04X", missed, seconds, r->machine->cpu.pc);
    if (end == RUN_INTERRUPTED)
        return runner_cut_short(r, end);
    if (end == RUN_REACHED) {
        debugger_pass(r->debugger);
        debugger_show_pc(r->debugger, r->machine->cpu.pc);
    }
    return true;
}

static bool counted_out(const struct machine *m, void *context)
{
    uint32_t *count = context;

    (void)m;
    return --*count == 0;
}

bool step_by(struct runner *r, uint32_t count)
{
    return step_until(r, SECONDS_LIMIT, counted_out, &count, "the steps did not end");
}

bool step_over(struct runner *r)
{
    struct passage p = passage_begin(&r->debugger->names);

    return step_until(r, RUN_PATIENCE_SECONDS, passage_is_over, &p,
                      p.waits     ? "no interrupt came and returned"
                      : p.is_next ? "the call did not return"
                                  : "the interrupt did not return");
}

struct way_out way_out_begin(const struct machine *m)
{
    struct way_out way = {m->cpu.sp, .leaving = is_at_return(m)};

    way.is_called = backtrace_find(m, m->cpu.sp, &way.call);
    return way;
}

bool way_out_is_over(const struct machine *m, void *way_out)
{
    const struct z80 *cpu = &m->cpu;
    struct way_out *way = way_out;

    if (way->leaving && cpu->sp == (uint16_t)(way->top + 2))
        return true;
    if (way->is_called && call_has_returned(m, &way->call))
        return true;
    if (stack_not_below(cpu->sp, way->top))
        way->top = cpu->sp;
    way->leaving = cpu->sp == way->top && is_at_return(m);
    return false;
}

bool step_out(struct runner *r)
{
    struct way_out way = way_out_begin(r->machine);

    return step_until(r, RUN_PATIENCE_SECONDS, way_out_is_over, &way, "the routine did not return");
}

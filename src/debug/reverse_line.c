#include "debug/reverse_line.h"

#include "board/memory.h"
#include "debug/backtrace.h"
#include "debug/journey.h"
#include "debug/passage.h"
#include "debug/step_line.h"

/* By calls */

struct landing {
    uint16_t pc, sp; /* as the call leaves them when it has returned */
};

/* Whether the next step is the call, or the interrupt, that ends there. */
static bool leads_to(const struct machine *m, void *context)
{
    const struct landing *landing = context;
    const struct z80 *cpu = &m->cpu;

    if (cpu->sp != landing->sp)
        return false;
    if (z80_interrupt_due(cpu))
        return cpu->pc == landing->pc;
    return call_target(m, cpu->pc) >= 0 && cpu->pc < landing->pc &&
           landing->pc - cpu->pc <= LONGEST_INLINE;
}

static bool is_elsewhere(const struct machine *m, void *context)
{
    return m->cpu.pc != *(const uint16_t *)context;
}

static bool is_repeating(const struct machine *m)
{
    return memory_peek(m, m->cpu.pc) == 0xED &&
           (memory_peek(m, (uint16_t)(m->cpu.pc + 1)) & 0xF4) == 0xB0;
}

/* Whether stepping over the call at the time `from` passes the time `t`. */
static bool lasts_until(struct journey *j, uint64_t from, uint64_t t)
{
    const struct machine *m = j->runner->machine;

    history_seek(j->history, from);
    if (z80_interrupt_due(&m->cpu))
        return true;

    struct passage passage = passage_begin(&j->runner->debugger->names);
    do
        history_step(j->history, true, j->from);
    while (m->cpu.t <= t && !passage_is_over(m, &passage));
    return m->cpu.t > t;
}

/* At `*t` there is an exit that lands there. It may be only a jump, and then `*t` stays. */
static bool back_to_call(struct journey *j, uint64_t *t, struct landing landing)
{
    uint64_t call = *t;
    bool whole = journey_back(j, &call, 1, true, leads_to, &landing);

    if (whole && !j->met_start && lasts_until(j, call, *t))
        *t = call;
    j->met_start = false;
    return whole;
}

static bool back_over_repeats(struct journey *j, uint64_t *t)
{
    uint16_t pc = j->runner->machine->cpu.pc;
    bool whole = journey_back(j, t, 1, true, is_elsewhere, &pc);

    history_seek(j->history, *t);
    if (!j->met_start)
        history_step(j->history, true, j->from);
    *t = j->runner->machine->cpu.t;
    return whole;
}

/* At a jump back to a caller: undo the popping of its arguments, which the call did not push. */
static struct landing before_popping(const struct z80 *cpu, struct landing landing)
{
    for (unsigned popped = 2; popped <= Z80_MOST_POPPED; popped++)
        if (cpu->calls[(cpu->sp - popped) % Z80_CALLS] == landing.pc)
            return (struct landing){landing.pc, (uint16_t)(cpu->sp - popped + 2)};
    return landing;
}

static bool back_one_over(struct journey *j, uint64_t *t)
{
    const struct machine *m = j->runner->machine;

    history_seek(j->history, *t);

    struct landing landing = {m->cpu.pc, m->cpu.sp};
    if (!journey_back(j, t, 1, true, NULL, NULL))
        return false;
    history_seek(j->history, *t);
    if (j->met_start)
        return true;
    if (is_repeating(m))
        return back_over_repeats(j, t);
    if (is_at_exit(m) && landing.pc != m->cpu.pc + 1)
        return back_to_call(j, t, is_at_return(m) ? landing : before_popping(&m->cpu, landing));
    return true;
}

bool reverse_over(struct runner *r, uint32_t count)
{
    uint64_t t = r->machine->cpu.t;
    struct journey j;
    bool whole = true;

    if (!journey_start(&j, r))
        return false;
    while (count-- > 0 && whole && !j.met_start)
        whole = back_one_over(&j, &t);
    return journey_stop(&j, whole, t, NULL);
}

bool reverse_out(struct runner *r)
{
    const struct machine *m = r->machine;
    uint64_t t = m->cpu.t;
    struct journey j;
    struct frame frame;

    if (!backtrace_find(m, m->cpu.sp, &frame))
        return diag_fail(r->diag,
                         "nothing has called this routine; \"backtrace\" shows what is under way");
    if (!journey_start(&j, r))
        return false;

    struct landing landing = {frame.back, (uint16_t)(frame.slot + 2)};
    bool whole = journey_back(&j, &t, 1, true, leads_to, &landing);
    return journey_stop(&j, whole, t, NULL);
}

/* By lines */

static bool starts_other_line(const struct machine *m, void *context)
{
    const struct stride *stride = context;
    struct place place = stride_line(stride);

    (void)m;
    return place.source && !place_equals(place, stride->from);
}

/* A routine that reads the text after its call may not seem to have been called. */
static bool follows_data(const struct sources *s, uint16_t address)
{
    const struct span *before = lines_at(&s->names->lines, address - 1);

    return before && before->is_data;
}

/* A line that loops on itself has started many times. A step forward stopped at the first. */
static bool back_one_line(struct journey *j, uint64_t *t, bool over_calls)
{
    const struct sources *s = &j->runner->debugger->sources;
    const struct z80 *cpu = &j->runner->machine->cpu;

    history_seek(j->history, *t);

    struct stride stride = stride_here(s, over_calls);
    if (over_calls && follows_data(s, cpu->pc)) {
        if (!back_one_over(j, t))
            return false;
        history_seek(j->history, *t);
        if (starts_other_line(j->runner->machine, &stride))
            return true;
    }
    if (!journey_back(j, t, 1, true, starts_other_line, &stride))
        return false;
    if (j->met_start)
        return true;
    history_seek(j->history, *t);
    stride = stride_here(s, over_calls);

    uint64_t earlier = *t;
    if (!journey_back(j, &earlier, 1, true, starts_other_line, &stride))
        return false;
    j->met_start = false;
    history_seek(j->history, earlier);
    while (cpu->t < *t && !place_equals(stride_line(&stride), stride.from))
        history_step(j->history, true, *t);
    *t = cpu->t;
    return true;
}

bool reverse_lines(struct runner *r, uint32_t count, bool over_calls)
{
    uint64_t t = r->machine->cpu.t;
    struct journey j;
    bool whole = true;

    if (!sources_exist(&r->debugger->sources, r->diag) || !journey_start(&j, r))
        return false;
    while (count-- > 0 && whole && !j.met_start)
        whole = back_one_line(&j, &t, over_calls);
    return journey_stop(&j, whole, t, NULL);
}

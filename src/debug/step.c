#include "debug/step.h"

#include "board/memory.h"
#include "debug/disassembly.h"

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

/* The stack may wrap, so its pointers are compared by their distance. */
static bool not_below(uint16_t sp, uint16_t mark)
{
    return (int16_t)(sp - mark) >= 0;
}

struct landing {
    uint16_t pc, sp;
};

/* A routine that calls itself passes the same address on a deeper stack. */
static bool came_back(const struct machine *m, void *context)
{
    const struct z80 *cpu = &m->cpu;
    const struct landing *place = context;

    return cpu->pc == place->pc && not_below(cpu->sp, place->sp) && !cpu->halted;
}

bool step_over(struct runner *r)
{
    const struct z80 *cpu = &r->machine->cpu;
    struct statement st = disassembly_decode(&r->debugger->names, cpu->pc);
    struct landing after = {(uint16_t)(st.address + st.length), cpu->sp};

    bytes_free(&st.text);
    if (cpu->halted ||
        (st.flow != Z80_FLOW_CALL && st.flow != Z80_FLOW_RST && st.flow != Z80_FLOW_REPEAT))
        return step_by(r, 1);
    return step_until(r, RUN_PATIENCE_SECONDS, came_back, &after, "the call did not return");
}

/* The routine's own return is the first to be taken from as high as its stack has yet been. */
struct frame {
    uint16_t top;
    bool leaving; /* the next instruction is such a return, if its condition holds */
};

static bool at_return(const struct machine *m)
{
    return z80_is_return(memory_peek(m, m->cpu.pc), memory_peek(m, (uint16_t)(m->cpu.pc + 1)));
}

static bool returned(const struct machine *m, void *context)
{
    const struct z80 *cpu = &m->cpu;
    struct frame *frame = context;

    if (frame->leaving && cpu->sp == (uint16_t)(frame->top + 2))
        return true;
    if (not_below(cpu->sp, frame->top))
        frame->top = cpu->sp;
    frame->leaving = cpu->sp == frame->top && at_return(m);
    return false;
}

bool step_out(struct runner *r)
{
    struct frame frame = {r->machine->cpu.sp, at_return(r->machine)};

    return step_until(r, RUN_PATIENCE_SECONDS, returned, &frame, "the routine did not return");
}

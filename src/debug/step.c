#include "debug/step.h"

#include "board/memory.h"
#include "debug/disassembly.h"

enum {
    LONGEST_INLINE = 2048 /* bytes after a call, that its routine may read and return past */
};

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

static bool at_return(const struct machine *m)
{
    return z80_is_return(memory_peek(m, m->cpu.pc), memory_peek(m, (uint16_t)(m->cpu.pc + 1)));
}

/* The way over one statement. */
struct passage {
    uint16_t from, to, sp;
    uint16_t pushed; /* the return address, if it is a call */
    bool is_call;
    bool is_long; /* it may take more than a step */
    bool is_next; /* no interrupt comes before it, or those that did have returned */
    bool leaving; /* the next step may be the call's own return */
};

/* An NMI is stepped into, as NAS-SYS never returns from one. */
static bool begins_next(const struct z80 *cpu, const struct passage *p)
{
    return cpu->pc == p->from && not_below(cpu->sp, p->sp) && (!z80_interrupt_due(cpu) || cpu->nmi);
}

/* By RET, unless a later call has pushed its address in that place; or by JP (HL), after a POP. */
static bool may_leave_next(const struct machine *m, const struct passage *p)
{
    const struct z80 *cpu = &m->cpu;
    uint16_t noted = cpu->calls[cpu->sp % Z80_CALLS];
    uint8_t opcode = memory_peek(m, cpu->pc);
    bool indexed = opcode == 0xDD || opcode == 0xFD;

    if (at_return(m))
        return noted == p->pushed || noted == 0;
    return memory_peek(m, (uint16_t)(cpu->pc + indexed)) == 0xE9;
}

/*
 * A routine that calls itself passes the same address on a deeper stack. One that reads the bytes
 * after its call returns to some way past it.
 */
static bool has_passed(const struct machine *m, void *context)
{
    const struct z80 *cpu = &m->cpu;
    struct passage *p = context;

    if (!p->is_next) {
        p->is_next = begins_next(cpu, p);
        return false;
    }
    if (!p->is_long || (cpu->pc == p->to && not_below(cpu->sp, p->sp) && !cpu->halted))
        return true;
    if (p->leaving && cpu->sp == p->sp && (uint16_t)(cpu->pc - p->to) <= LONGEST_INLINE)
        return true;
    p->leaving = p->is_call && may_leave_next(m, p);
    return false;
}

/* With interrupts off, a HALT has nothing to wait for. */
bool step_over(struct runner *r)
{
    const struct z80 *cpu = &r->machine->cpu;
    struct statement st = disassembly_decode(&r->debugger->names, cpu->pc);
    bool waits = cpu->iff1 && (cpu->halted || st.flow == Z80_FLOW_HALT);
    struct passage p = {.from = cpu->pc, .to = cpu->pc, .sp = cpu->sp};

    bytes_free(&st.text);
    if (!cpu->halted) {
        p.to = (uint16_t)(st.address + st.length);
        p.pushed = st.flow == Z80_FLOW_RST ? (uint16_t)(st.address + 1) : p.to;
        p.is_call = st.flow == Z80_FLOW_CALL || st.flow == Z80_FLOW_RST;
    }
    p.is_long = waits || p.is_call || (st.flow == Z80_FLOW_REPEAT && !cpu->halted);
    p.is_next = cpu->halted || begins_next(cpu, &p);
    return step_until(r, RUN_PATIENCE_SECONDS, has_passed, &p,
                      waits       ? "no interrupt came and returned"
                      : p.is_next ? "the call did not return"
                                  : "the interrupt did not return");
}

/* The routine's own return is the first to be taken from as high as its stack has yet been. */
struct frame {
    uint16_t top;
    bool leaving; /* the next instruction is such a return, if its condition holds */
};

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

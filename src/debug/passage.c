#include "debug/passage.h"

#include "board/memory.h"
#include "debug/disassembly.h"

bool is_at_return(const struct machine *m)
{
    return z80_is_return(memory_peek(m, m->cpu.pc), memory_peek(m, (uint16_t)(m->cpu.pc + 1)));
}

bool is_at_exit(const struct machine *m)
{
    uint8_t opcode = memory_peek(m, m->cpu.pc);
    bool indexed = opcode == 0xDD || opcode == 0xFD;

    return is_at_return(m) || memory_peek(m, (uint16_t)(m->cpu.pc + indexed)) == 0xE9;
}

/* An NMI is stepped into, as NAS-SYS never returns from one. */
static bool begins_next(const struct z80 *cpu, const struct passage *p)
{
    return cpu->pc == p->from && stack_not_below(cpu->sp, p->sp) &&
           (!z80_interrupt_due(cpu) || cpu->nmi);
}

/* By RET, unless a later call has pushed its address in that place; or by JP (HL), after a POP. */
static bool may_leave_next(const struct machine *m, const struct passage *p)
{
    const struct z80 *cpu = &m->cpu;
    uint16_t noted = cpu->calls[cpu->sp % Z80_CALLS];

    if (is_at_return(m))
        return noted == p->pushed || noted == 0;
    return is_at_exit(m);
}

/*
 * A routine that calls itself passes the same address on a deeper stack. One that reads the bytes
 * after its call returns to some way past it.
 */
bool passage_is_over(const struct machine *m, void *passage)
{
    const struct z80 *cpu = &m->cpu;
    struct passage *p = passage;

    if (!p->is_next) {
        p->is_next = begins_next(cpu, p);
        return false;
    }
    if (!p->is_long || (cpu->pc == p->to && stack_not_below(cpu->sp, p->sp) && !cpu->halted))
        return true;
    if (p->leaving && cpu->sp == p->sp && (uint16_t)(cpu->pc - p->to) <= LONGEST_INLINE)
        return true;
    p->leaving = p->is_call && may_leave_next(m, p);
    return false;
}

/* With interrupts off, a HALT has nothing to wait for. */
struct passage passage_begin(struct names *names)
{
    const struct z80 *cpu = &names->machine->cpu;
    struct statement st = disassembly_decode(names, cpu->pc);
    bool waits = cpu->iff1 && (cpu->halted || st.flow == Z80_FLOW_HALT);
    struct passage p = {.from = cpu->pc, .to = cpu->pc, .sp = cpu->sp, .waits = waits};

    bytes_free(&st.text);
    if (!cpu->halted) {
        p.to = (uint16_t)(st.address + st.length);
        p.pushed = st.flow == Z80_FLOW_RST ? (uint16_t)(st.address + 1) : p.to;
        p.is_call = st.flow == Z80_FLOW_CALL || st.flow == Z80_FLOW_RST;
    }
    p.is_long = waits || p.is_call || (st.flow == Z80_FLOW_REPEAT && !cpu->halted);
    p.is_next = cpu->halted || begins_next(cpu, &p);
    return p;
}

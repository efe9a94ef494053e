#include "debug/call.h"

#include "board/memory.h"

struct caller {
    uint16_t pc, sp;
    bool halted;
};

static bool has_returned(const struct machine *m, void *context)
{
    const struct caller *caller = context;

    return m->cpu.pc == caller->pc && m->cpu.sp == caller->sp;
}

static void enter(struct debugger *d, uint16_t routine)
{
    struct z80 *cpu = &d->machine->cpu;

    cpu->sp -= 2;
    memory_poke_word(d->machine, cpu->sp, cpu->pc);
    cpu->pc = routine;
    cpu->halted = false;
    d->passing = false;
    if (d->profile.on)
        profile_note_call(&d->profile);
}

bool call_routine(struct runner *r, uint16_t routine, uint64_t *t_states)
{
    struct machine *m = r->machine;
    struct caller caller = {m->cpu.pc, m->cpu.sp, m->cpu.halted};
    uint64_t start = m->cpu.t;

    if (!memory_is_ram(m, (uint16_t)(caller.sp - 1)) ||
        !memory_is_ram(m, (uint16_t)(caller.sp - 2)))
        return diag_fail(r->diag, "SP is %04X, and has no RAM below it; \"set sp\" moves it",
                         caller.sp);
    r->paused = true;
    enter(r->debugger, routine);

    enum run_end end = runner_step(r, RUN_PATIENCE_SECONDS, has_returned, &caller);
    if (end == RUN_TIMED_OUT)
        return diag_fail(r->diag, "the routine did not return in %d seconds; PC=%04X SP=%04X",
                         RUN_PATIENCE_SECONDS, m->cpu.pc, m->cpu.sp);
    if (end != RUN_REACHED)
        return runner_cut_short(r, end);
    m->cpu.halted = caller.halted;
    debugger_pass(r->debugger);
    *t_states = m->cpu.t - start;
    return true;
}

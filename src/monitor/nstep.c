#include "monitor/nstep.h"

#include "board/memory.h"
#include "board/ports.h"
#include "monitor/nassys.h"

/* Longer than any firmware routine takes, TDEL at 2 MHz included. */
enum {
    PATIENCE_SECONDS = 5,
};

static bool in_firmware(const struct workspace *w, uint16_t address)
{
    return address < MONITOR_SIZE || (address >= WORKSPACE_BASE && address < w->end);
}

/* While the circuit is armed, E or S is still starting the program. */
static bool in_program(const struct machine *m, const struct workspace *w)
{
    return !in_firmware(w, m->cpu.pc) && !m->single_step.level && !m->cpu.nmi;
}

static bool at_firmware_prompt(const struct machine *m, const struct workspace *w)
{
    return in_firmware(w, m->cpu.pc) && m->cpu.sp > WORKSPACE_BASE && m->cpu.sp <= w->stack_top;
}

static bool settled(struct session *s, void *context)
{
    const struct workspace *w = workspace_in_use(s->machine);

    (void)context;
    return !w || in_program(s->machine, w) || session_is_waiting(s);
}

static bool nmi_raised(struct session *s, void *context)
{
    (void)context;
    return s->machine->cpu.nmi;
}

static bool reached(struct session *s, enum run_end end, const char *otherwise)
{
    if (end == RUN_TIMED_OUT)
        return diag_fail(&s->diag, "%s", otherwise);
    return end == RUN_REACHED || session_cut_short(s, end);
}

static bool check_vector(struct session *s, const struct workspace *w)
{
    if (!w)
        return diag_fail(&s->diag, "the NMI at 0066 does not lead to NAS-SYS or NASBUG; "
                                   "use \"step\"");
    if (memory_peek(s->machine, w->nmi_jump) != OPCODE_JP ||
        memory_peek_word(s->machine, w->nmi_jump + 1U) >= MONITOR_SIZE)
        return diag_fail(
            &s->diag,
            "the NMI vector at %04X has been taken over, and does not lead to %s; use \"step\"",
            w->nmi_jump, w->family);
    return true;
}

static bool start_step(struct session *s, const struct workspace *w)
{
    struct machine *m = s->machine;

    if (!at_firmware_prompt(m, w)) {
        ports_step_next(m);
        return true;
    }
    if (memory_peek_word(m, w->saved_pc) == 0)
        return diag_fail(&s->diag, "there is no user program to step: %s has not started one",
                         w->family);
    if (nassys_is_fitted(m))
        session_key(s, CODE_ESC, STROKE_TEXT); /* clear whatever has been typed on the line */
    session_key(s, 'S', STROKE_TEXT);
    session_key(s, CODE_ENTER, STROKE_TEXT);
    return true;
}

static bool step_once(struct session *s, uint16_t *pc)
{
    struct machine *m = s->machine;

    if (!settled(s, NULL) && session_step(s, PATIENCE_SECONDS, settled, NULL) == RUN_INTERRUPTED)
        return session_cut_short(s, RUN_INTERRUPTED);

    const struct workspace *w = workspace_in_use(m);
    if (!check_vector(s, w) || !start_step(s, w) ||
        !reached(s, session_step(s, PATIENCE_SECONDS, nmi_raised, NULL),
                 "the firmware did not take an S command; it may be in the middle of another"))
        return false;
    *pc = m->cpu.pc;
    return reached(s, session_run_to_prompt(s, PATIENCE_SECONDS),
                   "the firmware did not come back to its prompt");
}

bool nstep(struct session *s, uint32_t count, uint16_t *pc)
{
    bool ok = true;

    /* Stopping half way would leave the program neither running nor trapped. */
    debugger_mute(s, true);
    while (ok && count-- > 0)
        ok = step_once(s, pc);
    debugger_mute(s, false);
    return ok;
}

#include "debug/nstep.h"

#include <stdlib.h>
#include <string.h>

#include "board/main_board.h"
#include "board/memory.h"
#include "guest/keymap.h"
#include "guest/nassys.h"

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
    return !in_firmware(w, m->cpu.pc) && !m->board.single_step.level && !m->cpu.nmi;
}

static bool at_firmware_prompt(const struct machine *m, const struct workspace *w)
{
    return in_firmware(w, m->cpu.pc) && m->cpu.sp > WORKSPACE_BASE && m->cpu.sp <= w->stack_top;
}

static bool settled(const struct machine *m, void *context)
{
    const struct workspace *w = workspace_in_use(m);

    (void)context;
    return !w || in_program(m, w) || machine_is_waiting(m);
}

static bool nmi_raised(const struct machine *m, void *context)
{
    (void)context;
    return m->cpu.nmi;
}

static bool reached(struct runner *r, enum run_end end, const char *otherwise)
{
    if (end == RUN_TIMED_OUT)
        return diag_fail(r->diag, "%s", otherwise);
    return end == RUN_REACHED || runner_cut_short(r, end);
}

static bool check_vector(struct runner *r, const struct workspace *w)
{
    if (!w)
        return diag_fail(r->diag, "the NMI at 0066 does not lead to NAS-SYS or NASBUG; "
                                  "use \"step\"");
    if (memory_peek(r->machine, w->nmi_jump) != OPCODE_JP ||
        memory_peek_word(r->machine, w->nmi_jump + 1U) >= MONITOR_SIZE)
        return diag_fail(
            r->diag,
            "the NMI vector at %04X has been taken over, and does not lead to %s; use \"step\"",
            w->nmi_jump, w->family);
    return true;
}

static bool start_step(struct runner *r, const struct workspace *w)
{
    struct machine *m = r->machine;

    if (!at_firmware_prompt(m, w)) {
        main_board_step_next(m);
        return true;
    }
    if (memory_peek_word(m, w->saved_pc) == 0)
        return diag_fail(r->diag, "there is no user program to step: %s has not started one",
                         w->family);
    if (nassys_is_fitted(m))
        guest_key(r->machine, CODE_ESC,
                  STROKE_TEXT); /* clear whatever has been typed on the line */
    guest_key(r->machine, 'S', STROKE_TEXT);
    guest_key(r->machine, CODE_ENTER, STROKE_TEXT);
    return true;
}

static bool step_once(struct runner *r, uint16_t *pc)
{
    struct machine *m = r->machine;

    if (!settled(m, NULL) && runner_step(r, PATIENCE_SECONDS, settled, NULL) == RUN_INTERRUPTED)
        return runner_cut_short(r, RUN_INTERRUPTED);

    const struct workspace *w = workspace_in_use(m);
    if (!check_vector(r, w) || !start_step(r, w) ||
        !reached(r, runner_step(r, PATIENCE_SECONDS, nmi_raised, NULL),
                 "the firmware did not take an S command; it may be in the middle of another"))
        return false;
    *pc = m->cpu.pc;
    free(r->debugger->trapped);
    r->debugger->trapped = memcpy(allocate(sizeof m->cpu), &m->cpu, sizeof m->cpu);
    return reached(r, runner_run_to_prompt(r, PATIENCE_SECONDS),
                   "the firmware did not come back to its prompt");
}

bool nstep(struct runner *r, uint32_t count, uint16_t *pc)
{
    bool ok = true;

    /* Stopping half way would leave the program neither running nor trapped. */
    debugger_mute(r->debugger, true);
    while (ok && count-- > 0)
        ok = step_once(r, pc);
    debugger_mute(r->debugger, false);
    r->debugger->trapped_until = ok ? r->machine->cpu.t : UINT64_MAX;
    return ok;
}

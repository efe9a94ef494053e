#include "session/operator.h"

#include <stdlib.h>

#include "board/main_board.h"
#include "board/memory.h"
#include "board/ports.h"
#include "guest/keymap.h"
#include "guest/nassys.h"

enum {
    START_SECONDS = 2,     /* a monitor that has not signed on by then is not going to */
    COMMAND_SECONDS = 600, /* enough for CLOAD */
};

static bool settle(struct runner *r, double seconds)
{
    bool hurried = r->hurry;

    r->hurry = true;

    enum run_end end = runner_run_to_prompt(r, seconds);
    r->hurry = hurried;
    return end == RUN_REACHED || end == RUN_TIMED_OUT || runner_cut_short(r, end);
}

bool operator_await_monitor(struct runner *r)
{
    struct machine *m = r->machine;
    bool ok = m->board.typist.scan_at > 0 || settle(r, START_SECONDS);

    /* A warm reset in the boot menu starts the monitor in ROM. */
    if (ok && m->config.model->is_in_menu && m->config.model->is_in_menu(m)) {
        machine_reset(m);
        ok = settle(r, START_SECONDS);
    }
    return ok;
}

void operator_queue(struct machine *m, const char *text)
{
    for (; *text; text++)
        guest_key(m, *text == '\n' ? CODE_ENTER : (uint8_t)*text, STROKE_TEXT);
}

bool operator_type(struct runner *r, const char *text)
{
    bool hurried = r->hurry;

    r->hurry = true;
    operator_queue(r->machine, text);

    bool ok = runner_finish_typing(r);
    r->hurry = hurried;
    return ok;
}

bool operator_command(struct runner *r, const char *text)
{
    return operator_type(r, text) && settle(r, COMMAND_SECONDS);
}

bool operator_await_prompt(struct runner *r)
{
    return operator_await_monitor(r) && settle(r, START_SECONDS);
}

/* A monitor starts every program with the single-step circuit armed. */
static bool at_entry(const struct machine *m, void *entry)
{
    return m->cpu.pc == *(const uint16_t *)entry && m->board.single_step.level;
}

bool operator_execute(struct runner *r, uint16_t entry, const char *arguments)
{
    struct machine *m = r->machine;

    if (!operator_await_monitor(r))
        return false;
    if (!workspace_in_use(m)) {
        m->cpu.pc = entry;
        m->cpu.halted = false;
        return true;
    }

    char *command =
        arguments ? format_string("E%04X %s\n", entry, arguments) : format_string("E%04X\n", entry);
    operator_queue(m, command);
    free(command);

    enum run_end end = runner_step(r, START_SECONDS, at_entry, &entry);
    if (end == RUN_TIMED_OUT)
        return diag_fail(r->diag, "the monitor did not take the command E%04X", entry);

    /* That NMI is only there to plant a breakpoint, and would puzzle whoever steps from here. */
    if (end == RUN_REACHED && nassys_is_fitted(m)) {
        ports_out(m, PORT_KEYBOARD, m->board.port0 & (uint8_t)~PORT0_SINGLE_STEP);
        memory_poke(m, NASSYS_CONFLG, 0);
    }
    return end == RUN_REACHED || runner_cut_short(r, end);
}

#include "monitor/guest.h"

#include <stdlib.h>

#include "board/memory.h"
#include "board/ports.h"
#include "monitor/nassys.h"

enum {
    START_SECONDS = 2,     /* a monitor that has not signed on by then is not going to */
    COMMAND_SECONDS = 600, /* enough for CLOAD */
};

static bool settle(struct session *s, double seconds)
{
    bool hurried = s->hurry;

    s->hurry = true;

    enum run_end end = session_run_to_prompt(s, seconds);
    s->hurry = hurried;
    return end == RUN_REACHED || end == RUN_TIMED_OUT || session_cut_short(s, end);
}

bool guest_await_monitor(struct session *s)
{
    struct machine *m = s->machine;
    bool ok = m->typist.scan_at > 0 || settle(s, START_SECONDS);

    /* A warm reset in the boot menu starts the monitor in ROM. */
    if (ok && (m->nascom4.remap & REMAP_SBROM) && m->config.model == NASCOM_4) {
        machine_reset(m);
        ok = settle(s, START_SECONDS);
    }
    return ok;
}

static void queue_text(struct session *s, const char *text)
{
    for (; *text; text++)
        session_key(s, *text == '\n' ? CODE_ENTER : (uint8_t)*text, STROKE_TEXT);
}

bool guest_type(struct session *s, const char *text)
{
    bool hurried = s->hurry;

    s->hurry = true;
    queue_text(s, text);

    bool ok = session_finish_typing(s);
    s->hurry = hurried;
    return ok;
}

bool guest_command(struct session *s, const char *text)
{
    return guest_type(s, text) && settle(s, COMMAND_SECONDS);
}

bool guest_await_prompt(struct session *s)
{
    return guest_await_monitor(s) && settle(s, START_SECONDS);
}

/* A monitor starts every program with the single-step circuit armed. */
static bool at_entry(struct session *s, void *entry)
{
    return s->machine->cpu.pc == *(const uint16_t *)entry && s->machine->single_step.level;
}

bool guest_execute(struct session *s, uint16_t entry)
{
    struct machine *m = s->machine;

    if (!guest_await_monitor(s))
        return false;
    if (!workspace_in_use(m)) {
        m->cpu.pc = entry;
        m->cpu.halted = false;
        return true;
    }

    char *command = format_string("E%04X\n", entry);
    queue_text(s, command);
    free(command);

    enum run_end end = session_step(s, START_SECONDS, at_entry, &entry);
    if (end == RUN_TIMED_OUT)
        return diag_fail(&s->diag, "the monitor did not take the command E%04X", entry);

    /* That NMI is only there to plant a breakpoint, and would puzzle whoever steps from here. */
    if (end == RUN_REACHED && nassys_is_fitted(m)) {
        ports_out(m, PORT_KEYBOARD, m->port0 & (uint8_t)~PORT0_SINGLE_STEP);
        memory_poke(m, NASSYS_CONFLG, 0);
    }
    return end == RUN_REACHED || session_cut_short(s, end);
}

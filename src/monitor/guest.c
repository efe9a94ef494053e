#include "monitor/guest.h"

#include <stdlib.h>

#include "base/text.h"
#include "board/memory.h"
#include "board/ports.h"
#include "monitor/nassys.h"

enum {
    START_SECONDS = 2,     /* a monitor that has not signed on by then is not going to */
    COMMAND_SECONDS = 600, /* enough for CLOAD */
    BASIC_LINE_NUMBER = 0x105C,
    DIRECT_MODE = 0xFFFF,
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

/* The NAS-SYS code for a character, or -1 if this keyboard has no keys for it. */
static int typable_code(const struct session *s, uint32_t c)
{
    int code = c == '\n' ? CODE_ENTER : glyph_code(c);
    struct chord chord;

    return code >= 0 && machine_chord(s->machine, (uint8_t)code, &chord) ? code : -1;
}

static void queue_text(struct session *s, const char *text)
{
    while (*text) {
        int code = typable_code(s, utf8_next(&text));

        session_key(s, code < 0 ? '?' : (uint8_t)code, STROKE_TEXT);
    }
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

bool guest_has_basic(struct session *s, const char *path)
{
    return basic_is_fitted(s->machine) ||
           diag_fail(&s->diag, "%s: it is a BASIC program, and no BASIC is fitted; %s", path,
                     hint_fit_basic(s));
}

/* Its workspace starts with a jump into itself, and it runs on a stack of its own. */
static bool basic_is_waiting(const struct machine *m)
{
    return memory_peek(m, EXPANSION_BASE) == memory_peek(m, BASIC_COLD_START) &&
           memory_peek_word(m, EXPANSION_BASE + 1) >= BASIC_BASE && m->cpu.sp > EXPANSION_BASE &&
           memory_peek_word(m, BASIC_LINE_NUMBER) == DIRECT_MODE;
}

bool guest_enter_basic(struct session *s, const char *path)
{
    const struct machine *m = s->machine;

    if (!guest_has_basic(s, path) || !guest_await_monitor(s) || !settle(s, START_SECONDS))
        return false;
    if (!basic_is_waiting(m) && m->cpu.sp <= EXPANSION_BASE && session_is_waiting(s) &&
        !(guest_command(s, nassys_is_fitted(m) ? "\033J\n" : "EE000\n") && guest_command(s, "\n")))
        return false;
    return basic_is_waiting(m) ||
           diag_fail(&s->diag, "%s: BASIC is not waiting for a command, and could not be started",
                     path);
}

static void warn_of_untypable(struct session *s, const char *path, const char *lines)
{
    for (const char *line = lines, *next = lines; *next;) {
        uint32_t c = utf8_next(&next);

        if (typable_code(s, c) < 0) {
            session_notice(
                s, "%s: BASIC line %lu: there is no key for U+%04X; all such are typed as ?", path,
                strtoul(line, NULL, 10), c);
            return;
        }
        line = c == '\n' ? next : line;
    }
}

/*
 * Under NAS-SYS, BASIC reads a line back from one row of the screen. It takes longer lines, a key
 * at a time, while the input table is the one that the X command chooses.
 */
bool guest_type_listing(struct session *s, const char *path, const char *lines)
{
    struct machine *m = s->machine;
    uint16_t usual = memory_peek_word(m, NASSYS_IN);
    uint16_t external = nassys_external_input(m);

    warn_of_untypable(s, path, lines);
    if (!external)
        return guest_command(s, "NEW\n") && guest_command(s, lines);
    memory_poke_word(m, NASSYS_IN, external);

    bool ok = guest_command(s, "NEW\n") && guest_command(s, lines);
    memory_poke_word(m, NASSYS_IN, usual);
    return ok && guest_command(s, "\n");
}

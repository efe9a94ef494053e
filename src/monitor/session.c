#include "monitor/session.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"

/* How often a command looks at its goal: less than any monitor takes to scroll a line. */
#define SLICE_SECONDS 0.001

enum {
    TYPING_PATIENCE_SECONDS = 10
};

static void warn(void *context, const char *text)
{
    session_notice(context, "%s", text);
}

struct session *session_create(struct machine *machine, struct sink sink)
{
    struct session *s = allocate(sizeof *s);

    s->machine = machine;
    s->sink = sink;
    s->diag.warn = warn;
    s->diag.context = s;
    s->glyphs = GLYPHS_ASCII;
    s->speed = 1;
    tape_connect(s);
    return s;
}

/* At the end there is nobody left to return a failure to. */
static bool report(struct session *s, bool ok)
{
    if (!ok)
        session_notice(s, "%s", s->diag.error);
    return ok;
}

bool session_destroy(struct session *s)
{
    bool ok = report(s, tape_eject(s));

    ok &= report(s, drives_eject_all(s));
    ok &= report(s, capture_close(&s->printer, s->machine, &s->diag));
    ok &= report(s, trace_end(s));
    debugger_delete(s, 0);
    free(s->debugger.points);
    symbols_free(&s->symbols);
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        symbols_free(&s->labels[i]);
    keeper_free(&s->cassette.keeper);
    bytes_free(&s->unsaved.copies);
    drives_forget(&s->drives);
    in_use_free(&s->in_use);
    machine_destroy(s->machine);
    free(s->repeat);
    free(s);
    return ok;
}

void session_reply(struct session *s, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *text = format_string_v(format, args);
    va_end(args);
    trace_flush(s); /* the two may be going to one place */
    s->sink.reply(s->sink.context, text);
    free(text);
}

void session_notice(struct session *s, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *text = format_string_v(format, args);
    va_end(args);
    s->sink.notice(s->sink.context, text);
    free(text);
}

void session_screen(struct session *s, enum screen_id id, struct bytes *text)
{
    struct screen screen;

    view_capture(&s->view, s->machine, id, &screen);
    for (int row = 0; row < screen.rows; row++) {
        glyphs_append_row(text, &screen, row, s->glyphs);
        bytes_push(text, '\n');
    }
}

bool session_write_file(struct session *s, const char *path, enum use use,
                        const struct bytes *contents)
{
    return in_use_allows(&s->in_use, path, use, &s->diag) &&
           file_replace(path, contents->data, contents->size, &s->diag);
}

void session_reset(struct session *s, bool cold)
{
    (cold ? machine_cold_reset : machine_reset)(s->machine);
    drives_reset(s);
}

bool session_key(struct session *s, uint8_t code, enum stroke_kind kind)
{
    struct chord chord;

    if (!machine_chord(s->machine, code, &chord))
        return false;
    typist_add(&s->machine->typist, chord, kind, s->machine->cpu.t);
    return true;
}

bool session_is_waiting(const struct session *s)
{
    const struct machine *m = s->machine;

    return typist_backlog(&m->typist, m->cpu.t) == 0 && typist_awaited(&m->typist, m->cpu.t) &&
           !deck_moving(&m->serial.deck, machine_drive_led(m));
}

bool session_advance(struct session *s, uint64_t until)
{
    hint_update(s);
    basic_socket_watch(&s->basic_socket, s->machine, &s->diag);

    bool on_time = debugger_run(s, until);
    s->paused |= !on_time;
    report(s, capture_flush(&s->cassette.recorder, &s->diag));
    report(s, capture_flush(&s->printer, &s->diag));
    return on_time;
}

enum run_end session_run(struct session *s, double seconds, goal_fn *goal, void *context)
{
    const struct machine *m = s->machine;
    uint64_t end = m->cpu.t + machine_ticks(m, seconds);
    uint64_t slice = machine_ticks(m, SLICE_SECONDS);

    while (!goal || !goal(s, context)) {
        if (s->interrupted || s->quit)
            return RUN_INTERRUPTED;
        if (m->cpu.t >= end)
            return RUN_TIMED_OUT;
        if (!session_advance(s, MIN(end, m->cpu.t + slice)))
            return RUN_STOPPED;
        if (s->pump.turn)
            s->pump.turn(s->pump.context);
    }
    return RUN_REACHED;
}

static bool has_arrived(struct session *s, void *context)
{
    (void)context;
    return s->debugger.arrived;
}

enum run_end session_step(struct session *s, double seconds, arrival_fn *arrival, void *context)
{
    struct debugger *d = &s->debugger;

    d->arrival = arrival;
    d->arrival_context = context;

    enum run_end end = session_run(s, seconds, has_arrived, NULL);
    d->arrival = NULL;
    d->arrived = false;
    return end;
}

static bool is_waiting(struct session *s, void *context)
{
    (void)context;
    return session_is_waiting(s);
}

enum run_end session_run_to_prompt(struct session *s, double seconds)
{
    typist_forget_scans(&s->machine->typist);
    return session_run(s, seconds, is_waiting, NULL);
}

bool session_cut_short(struct session *s, enum run_end end)
{
    if (end == RUN_STOPPED)
        return diag_fail(&s->diag, "the machine stopped first, at PC=%04X", s->machine->cpu.pc);
    return diag_fail(&s->diag, "interrupted");
}

static bool typing_went_on(struct session *s, void *context)
{
    const struct typist *t = &s->machine->typist;

    return t->strokes_read != *(const uint64_t *)context ||
           typist_backlog(t, s->machine->cpu.t) == 0;
}

bool session_finish_typing(struct session *s)
{
    struct typist *t = &s->machine->typist;
    enum run_end end = RUN_REACHED;

    while (end == RUN_REACHED && typist_backlog(t, s->machine->cpu.t) > 0) {
        uint64_t read = t->strokes_read;
        end = session_run(s, TYPING_PATIENCE_SECONDS, typing_went_on, &read);
    }
    if (end == RUN_REACHED || end == RUN_STOPPED)
        return true;

    size_t left = typist_backlog(t, s->machine->cpu.t);
    typist_cancel(t);
    if (end == RUN_INTERRUPTED)
        return session_cut_short(s, end);
    return diag_fail(&s->diag, "the guest read no key for %d seconds; %zu left untyped",
                     TYPING_PATIENCE_SECONDS, left);
}

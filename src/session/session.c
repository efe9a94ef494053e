#include "session/session.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "guest/nassys.h"

static void warn(void *context, const char *text)
{
    session_notice(context, "%s", text);
}

/* At the end there is nobody left to return a failure to. */
static bool report(struct session *s, bool ok)
{
    if (!ok)
        session_notice(s, "%s", s->diag.error);
    return ok;
}

bool session_trace(struct session *s, const char *path)
{
    struct trace *t = &s->debugger.trace;
    bool ok = path ? in_use_allows(&s->in_use, path, USE_TRACE, &s->diag) &&
                         trace_start(t, path, &s->diag)
                   : trace_end(t, &s->diag);

    in_use_drop(&s->in_use, t);
    if (t->path)
        in_use_add(&s->in_use, t, t->path, USE_TRACE);
    return ok;
}

static void check_trace(struct session *s)
{
    const struct trace *t = &s->debugger.trace;

    if (t->error == EPIPE) {
        s->runner.quit = true; /* as when the reader of the replies goes */
    } else if (t->error) {
        session_notice(s, "%s: %s; the trace ends here", t->path, strerror(t->error));
        s->status = EXIT_FAILURE;
    }
    if (t->error)
        session_trace(s, NULL);
}

void session_flush_trace(struct session *s)
{
    trace_flush(&s->debugger.trace);
    check_trace(s);
}

static void before_slice(void *session)
{
    struct session *s = session;

    hint_update(&s->hints);
    basic_socket_watch(&s->basic_socket, s->machine, &s->diag);
}

static void follow_history(void *session)
{
    struct session *s = session;

    cassette_follow_deck(&s->cassette);
    if (s->listener)
        listener_skip(s->listener);
    basic_socket_watch(&s->basic_socket, s->machine, &s->diag);
    s->machine->edited = false;
}

/* If BASIC's hint has been given, that has said it already. */
static void tell_of_crash(struct session *s)
{
    const struct crash *crash = &s->crash_watch.crash;
    struct bytes text = {0};

    crash_describe(crash, &text);
    bytes_printf(&text, ". ");
    crash_advise(crash, &text);
    if (!s->hints.told_of_basic || crash->address < BASIC_BASE)
        session_notice(s, "The program has crashed: %s", bytes_text(&text));
    bytes_free(&text);
    crash_watch_stop(&s->crash_watch);
}

static void after_slice(void *session)
{
    struct session *s = session;

    cassette_flush(&s->cassette);
    report(s, capture_flush(&s->printer, &s->diag));
    if (s->listener) {
        listener_catch_up(s->listener);
        s->take_sound(s->sound_context, &s->listener->steps.samples);
    }
    check_trace(s);
    if (s->crash_watch.crash.kind != CRASH_NONE)
        tell_of_crash(s);
}

struct session *session_create(struct machine *m, struct sink sink)
{
    struct session *s = allocate(sizeof *s);
    struct diag *diag = &s->diag;

    s->machine = m;
    s->sink = sink;
    diag->warn = warn;
    diag->context = s;
    m->reversed_modifiers = monitor_reversed_modifiers;
    debugger_init(&s->debugger, m, &s->sink, diag);
    s->debugger.history.moved = follow_history;
    s->debugger.history.context = s;
    s->runner = (struct runner){
        m, &s->debugger, diag, .before = before_slice, .after = after_slice, .context = s};
    s->roms = (struct roms){.machine = m, .in_use = &s->in_use, .diag = diag};
    s->cassette =
        (struct cassette){.machine = m, .in_use = &s->in_use, .copies = &s->copies, .diag = diag};
    drives_init(&s->drives, m, &s->in_use, diag);
    s->sd_folder = (struct sd_folder){.machine = m, .in_use = &s->in_use, .diag = diag};
    s->hints = (struct hints){.machine = m, .cassette = &s->cassette, .diag = diag};
    s->glyphs = GLYPHS_ASCII;
    s->speed = 1;
    cassette_connect(&s->cassette);
    return s;
}

bool session_destroy(struct session *s)
{
    bool ok = report(s, cassette_eject(&s->cassette));

    ok &= report(s, drives_eject_all(&s->drives));
    ok &= report(s, sd_folder_close(&s->sd_folder));
    ok &= report(s, capture_close(&s->printer, s->machine, &s->diag));
    ok &= report(s, session_trace(s, NULL));
    debugger_free(&s->debugger);
    crash_watch_stop(&s->crash_watch);
    start_free(&s->start);
    keeper_free(&s->cassette.keeper);
    bytes_free(&s->copies.crcs);
    drives_free(&s->drives);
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
    session_flush_trace(s); /* the two may be going to one place */
    s->sink.reply(s->sink.context, text);
    free(text);
}

void session_reply_with(struct session *s, struct bytes *text)
{
    session_reply(s, "%s", bytes_text(text));
    bytes_free(text);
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

void session_screen(struct session *s, unsigned id, struct bytes *text)
{
    struct screen screen;

    view_capture(&s->view, s->machine, id, &screen);
    for (int row = 0; row < screen.rows; row++) {
        glyphs_append_row(text, &screen, row, s->glyphs);
        bytes_push(text, '\n');
    }
}

void session_mention_trap(struct session *s)
{
    if (debugger_trapped(&s->debugger))
        session_notice(s,
                       "The firmware has the program trapped. Type E and Enter to let it go on.");
}

void session_reset(struct session *s, bool cold)
{
    if (cold)
        machine_cold_reset(s->machine);
    else
        machine_reset(s->machine);
    drives_reset(&s->drives);
    if (s->sd_folder.stale)
        bus_notify(s->machine, ACCESS_OUTSIDE, OUTSIDE_PROTECTION, 0);
    s->sd_folder.stale = false;
}

void session_store(struct session *s, const struct program *p)
{
    memory_store_program(s->machine, p);
    if (p->present[BASIC_TEXT])
        copies_note_program(&s->copies, p);
}

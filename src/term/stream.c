/* The stream display: standard input is typed, and what the guest prints comes out as lines. */
#include <stdlib.h>
#include <string.h>

#include "term/display.h"
#include "term/key_mapper.h"
#include "term/transcript.h"

enum {
    READ_AHEAD = 4096 * sizeof(struct key_event)
};

/* M1 cycles with nothing printed before the guest has had its say: less than a cursor's blink. */
enum {
    QUIET_M1 = 20000
};

/* A game never just waits for a key. It gets the next line after so much quiet, or so much time. */
#define SILENT_SECONDS 3.0
#define BUSY_SECONDS   20.0

/* A guest that has taken no key for so long may never take one, and is hurried no more. */
#define DEAF_SECONDS 300.0

struct stream {
    struct display display;
    struct session *session;
    struct sink errors; /* the sink before, which still takes the notices */
    struct key_decoder decoder;
    struct key_mapper mapper;
    bool line_open; /* the last key was no ENTER or other control */
    bool input_ended;
    uint64_t fed_at;     /* when the guest last had keys to read */
    uint64_t starved_at; /* when there was last no input to type */

    struct transcript transcripts[MOST_SCREENS];
    struct transcript *writer;
    struct bytes output;
};

static struct stream *stream_of(struct display *d)
{
    return (struct stream *)d;
}

static void reply(void *context, const char *text)
{
    struct stream *stream = context;

    bytes_append(&stream->output, text, strlen(text));
}

static void notice(void *context, const char *line)
{
    const struct stream *stream = context;

    stream->errors.notice(stream->errors.context, line);
}

static size_t backlog(const struct stream *stream)
{
    const struct machine *m = stream->session->machine;

    return typist_backlog(&m->board.typist, m->cpu.t);
}

static bool has_input(const struct stream *stream)
{
    return backlog(stream) > 0 || stream->decoder.events.size > 0;
}

static bool hurries(struct display *d)
{
    const struct stream *stream = stream_of(d);
    const struct machine *m = stream->session->machine;

    return !stream->session->keeps_time && has_input(stream) &&
           m->cpu.t <
               MAX(stream->starved_at, m->board.typist.seen_at) + machine_ticks(m, DEAF_SECONDS);
}

static bool hungry(struct display *d)
{
    return stream_of(d)->decoder.events.size < READ_AHEAD;
}

static void input(struct display *d, const uint8_t *bytes, size_t count, int64_t now)
{
    struct stream *stream = stream_of(d);

    keys_feed(&stream->decoder, bytes, count, now);
    if (count > 0) {
        stream->line_open = bytes[count - 1] >= ' ';
        return;
    }
    keys_give_up(&stream->decoder);
    keys_feed(&stream->decoder, (const uint8_t *)"\r", stream->line_open, now);
    stream->input_ended = true;
}

static bool is_quiet(const struct stream *stream)
{
    return stream->session->machine->cpu.m1 - stream->writer->written_m1 >= QUIET_M1;
}

static bool is_silent(const struct stream *stream)
{
    const struct machine *m = stream->session->machine;

    return m->cpu.t - MAX(stream->fed_at, stream->writer->written_t) >=
           machine_ticks(m, SILENT_SECONDS);
}

/*
 * Type a line only when it is wanted: many programs take an early key as a call to stop, and CP/M 3
 * scans the keyboard, and throws away what it finds, all the while that it prints.
 */
static void frame(struct display *d)
{
    struct stream *stream = stream_of(d);
    struct session *s = stream->session;
    struct machine *m = s->machine;
    struct key_event event = {0};

    if (s->busy || backlog(stream) > 0)
        stream->fed_at = m->cpu.t;
    if (!has_input(stream))
        stream->starved_at = m->cpu.t;

    bool due = (machine_is_waiting(s->machine) && is_quiet(stream)) || is_silent(stream) ||
               m->cpu.t - stream->fed_at >= machine_ticks(m, BUSY_SECONDS);
    while (due && !s->busy && !m->replaying && event.symbol != '\r' &&
           keys_next(&stream->decoder.events, &event))
        key_mapper_type(&stream->mapper, event);
}

static void flush(struct stream *stream)
{
    display_write(stream->session, bytes_text(&stream->output));
    bytes_truncate(&stream->output, 0);
}

static void give_up(struct session *s, const char *why)
{
    session_notice(s, "%s at PC=%04X, and a stream has no prompt", why, s->machine->cpu.pc);
    s->status = EXIT_FAILURE;
    s->runner.quit = true;
}

static int64_t update(struct display *d, int64_t now)
{
    struct stream *stream = stream_of(d);
    struct session *s = stream->session;
    const struct machine *m = s->machine;
    bool quiet = is_quiet(stream);
    bool fed = !has_input(stream);
    bool dead = m->cpu.halted && !m->cpu.iff1 && !m->cpu.nmi;

    (void)now;
    for (size_t i = 0; i < MOST_SCREENS && !m->replaying; i++)
        transcript_update(&stream->transcripts[i], quiet && fed);
    flush(stream);
    if (s->busy || s->runner.quit)
        return DISPLAY_NEVER;
    if (s->runner.paused)
        give_up(s, "the machine has stopped");
    else if (dead && (stream->decoder.events.size > 0 || m->board.typist.queue.size > 0))
        give_up(s, "input is left over: the CPU has halted");
    else if (hint_wants_tape(&s->hints) && !s->serial_name &&
             m->cpu.t - m->board.typist.read_at >= machine_ticks(m, SILENT_SECONDS))
        give_up(s, "the guest is waiting for a tape");
    else if (hint_wants_sd_board(&s->hints))
        give_up(s, "the guest is waiting for a nascom_sdcard board");
    else if (stream->input_ended && fed && !m->replaying &&
             (dead || (quiet && machine_is_waiting(s->machine))))
        s->runner.quit = true;
    return DISPLAY_NEVER;
}

static void close_stream(struct display *d)
{
    struct stream *stream = stream_of(d);

    for (size_t i = 0; i < MOST_SCREENS; i++)
        transcript_end(&stream->transcripts[i]);
    flush(stream);
    bytes_free(&stream->output);
    bytes_free(&stream->decoder.events);
    free(stream);
}

struct display *stream_open(struct session *s)
{
    struct stream *stream = allocate(sizeof *stream);

    stream->display = (struct display){
        .hungry = hungry,
        .input = input,
        .update = update,
        .close = close_stream,
        .frame = frame,
        .hurries = hurries,
    };
    stream->session = s;
    stream->errors = s->sink;
    stream->starved_at = s->machine->cpu.t;
    stream->decoder.literal = true;
    stream->mapper = (struct key_mapper){.machine = s->machine, .diag = &s->diag};
    for (unsigned id = 0; id < MOST_SCREENS; id++)
        transcript_start(&stream->transcripts[id], s->machine, id, s->glyphs, &stream->writer,
                         &stream->output);
    s->hints.about_tapes = true;
    s->sink = (struct sink){reply, notice, stream};
    return &stream->display;
}

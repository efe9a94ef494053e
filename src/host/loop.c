#include "host/loop.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <unistd.h>

#include "commands/interpreter.h"
#include "host/signals.h"

#define FRAME_SECONDS (FRAME / 1e9)

/* A tap has to outlast the gap between a terminal's auto-repeats, in the host's time. */
#define TAP_SECONDS 0.1

/* Flat out, the machine is taken to be this many times real speed where a figure is needed. */
#define FLAT_OUT 50.0

enum {
    STALL_CHECK = 100 * MILLISECOND, /* a client that leaves a stalled line wakes nobody */
    DOZE = 8 * FRAME, /* with the frame after it, about half a blink of NAS-SYS's cursor */
    DOZE_SCANS = 500,
    SUSPENDED = 20 * FRAME, /* a wait that is this late was no doze */
};

static bool flat_out(const struct loop *loop)
{
    return loop->session->speed == SPEED_MAX || loop->session->batch || loop->session->runner.hurry;
}

/*
 * Waking up costs more than a frame does. So while the guest has long done nothing but wait for a
 * key, frames are left to pile up and then run together, or as soon as there is any input.
 */
static bool is_dozing(const struct session *s)
{
    const struct machine *m = s->machine;

    return m->board.typist.quick_scans >= DOZE_SCANS && machine_is_waiting(s->machine) &&
           !s->busy && !s->runner.paused && m->board.serial.line.size == 0 && !s->listener;
}

/* Nobody wants to wait for a cassette. */
static bool loading(const struct loop *loop)
{
    return loop->session->machine->board.serial.deck.position > loop->tape_position + 1;
}

/* Unlike those flat out, hurried frames are all whole and all shown: only the wait is left out. */
static bool hurried(const struct loop *loop)
{
    struct display *d = loop->display;

    return d && d->hurries && !flat_out(loop) && d->hurries(d);
}

static void handle_signals(struct loop *loop)
{
    struct display *d = loop->display;
    unsigned events = signals_take();

    if (events & SIGNAL_QUIT)
        loop->session->runner.quit = true;
    if (events & SIGNAL_INTERRUPT)
        loop->session->runner.interrupted = true;
    if (events & SIGNAL_SUSPEND) {
        if (d && d->suspend)
            d->suspend(d);
        signals_stop();
    }
    /* A process without job control is not stopped at all, and gets no SIGCONT. */
    if ((events & (SIGNAL_SUSPEND | SIGNAL_RESUME)) && d && d->resume)
        d->resume(d);
    if ((events & SIGNAL_RESIZE) && d && d->resize)
        d->resize(d);
}

static void read_input(struct loop *loop)
{
    uint8_t bytes[4096];
    ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);

    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    loop->input_ended = count <= 0;
    loop->display->input(loop->display, bytes, (size_t)MAX(count, 0), pace_now() / MILLISECOND);
}

static int timeout_until(int64_t deadline)
{
    if (deadline == INT64_MAX)
        return -1;

    int64_t left = (deadline - pace_now() + MILLISECOND - 1) / MILLISECOND;
    return (int)MIN(MAX(left, 0), INT_MAX);
}

/* Bring the display up to date, then wait for one event or for `deadline`. */
static void wait_once(struct loop *loop, int64_t deadline)
{
    struct session *s = loop->session;
    struct display *d = loop->display;
    bool was_stalled = s->line_stalled;
    struct pollfd line = loop->pty ? pty_prepare(loop->pty) : (struct pollfd){.fd = -1};
    int64_t wanted = d ? d->update(d, pace_now() / MILLISECOND) : DISPLAY_NEVER;
    bool reading = d && !loop->input_ended && d->hungry(d);
    struct pollfd fds[] = {
        {.fd = signals_fd(), .events = POLLIN},
        {.fd = reading ? STDIN_FILENO : -1, .events = POLLIN},
        {.fd = d ? STDOUT_FILENO : -1}, /* only to hear that its reader has gone */
        line,
        {.fd = -1}, /* GDB's */
        {.fd = -1},
    };
    struct pollfd *gdb = fds + COUNT(fds) - GDB_DESCRIPTORS;

    if (loop->autosave)
        autosave_update(loop->autosave, pace_now());
    if (loop->gdb)
        gdb_server_prepare(loop->gdb, gdb);
    if (wanted != DISPLAY_NEVER)
        deadline = MIN(deadline, wanted * MILLISECOND);
    if (s->runner.quit || (was_stalled && !s->line_stalled))
        deadline = 0;
    if (poll(fds, COUNT(fds), timeout_until(deadline)) > 0) {
        if (reading && fds[1].revents)
            read_input(loop);
        if (fds[2].revents)
            s->runner.quit = true;
        if (fds[3].revents & POLLIN)
            pty_receive(loop->pty);
        if (loop->gdb)
            gdb_server_receive(loop->gdb, gdb);
    }
    handle_signals(loop);
}

static void begin_frame(struct loop *loop)
{
    struct machine *m = loop->session->machine;
    double speed = flat_out(loop) ? FLAT_OUT : loop->session->speed;

    /* Flat out, frames are short and most are skipped, so that the clock is read often enough. */
    loop->frame_start = m->cpu.t;
    loop->frame_end = m->cpu.t + machine_ticks(m, FRAME_SECONDS * MIN(speed, 5)) + 1;
    loop->tape_position = m->board.serial.deck.position;
    if (m->replaying)
        return;
    m->board.typist.hold = machine_ticks(m, TAP_SECONDS * speed);
    m->board.typist.second =
        flat_out(loop) ? MAX(loop->rate, m->config.clock_hz) : machine_ticks(m, speed);
}

static void advance(struct session *s, uint64_t until)
{
    runner_advance(&s->runner, until);
    if (s->runner.disobeyed)
        session_notice(s, "%s", s->diag.error);
    s->runner.disobeyed = false;
}

/* Before a command can look at the clock. After a suspend the time is dropped instead. */
static void catch_up(struct loop *loop, int64_t late)
{
    struct session *s = loop->session;

    if (late > 0 && late < SUSPENDED)
        advance(s, s->machine->cpu.t + machine_ticks(s->machine, s->speed * (double)late / 1e9));
}

static void measure_rate(struct loop *loop, int64_t now)
{
    uint64_t t = loop->session->machine->cpu.t;

    if (t > loop->turned_t && now > loop->turned_at)
        loop->rate = (uint64_t)MIN(
            (double)(t - loop->turned_t) * 1e9 / (double)(now - loop->turned_at), 1e12);
    loop->turned_t = t;
}

/* A frame has been run: show it, and wait until the next is due. */
static void end_frame(struct loop *loop)
{
    const struct session *s = loop->session;
    int64_t now = pace_now();
    int64_t deadline = now;

    if (loop->display && loop->display->frame)
        loop->display->frame(loop->display);

    bool hurries = hurried(loop);
    if (hurries || loading(loop))
        loop->pace = (struct pace){0};
    else if (!flat_out(loop))
        deadline = pace_deadline(&loop->pace, s->speed * s->machine->config.clock_hz,
                                 s->machine->cpu.t, now);
    if (hurries || deadline > now || now - loop->turned_at >= FRAME / 2) {
        bool dozes = deadline > now && is_dozing(s);

        measure_rate(loop, now);
        do
            wait_once(loop, deadline + (dozes && is_dozing(s) ? DOZE : 0));
        while (pace_now() < deadline && !s->runner.quit);
        loop->turned_at = pace_now();
        if (dozes)
            catch_up(loop, loop->turned_at - deadline);
    }
    begin_frame(loop);
}

static void pump(void *context)
{
    struct loop *loop = context;
    const struct session *s = loop->session;
    uint64_t t = s->machine->cpu.t;

    if ((loop->display || loop->pty) && (t >= loop->frame_end || t < loop->frame_start))
        end_frame(loop);
    else
        handle_signals(loop);
    while (s->line_stalled && !s->runner.interrupted && !s->runner.quit)
        wait_once(loop, pace_now() + STALL_CHECK);
}

/* A command's long work on a file takes no guest time, so the pump is not turned. */
static bool follow_work(void *context, const char *name, double fraction)
{
    struct loop *loop = context;
    const struct session *s = loop->session;
    struct display *d = loop->display;

    if (!d || !d->progress) {
        meter_show(loop->meter, name, fraction);
    } else if (s->busy && meter_update(loop->meter, name, fraction)) {
        d->progress(d, loop->meter->text);
        wait_once(loop, 0);
    }
    handle_signals(loop);
    return !s->runner.quit && !(s->busy && s->runner.interrupted);
}

void loop_end(struct loop *loop)
{
    loop->session->runner.pump = (struct pump){0};
    loop->session->diag.progress = NULL;
}

void loop_start(struct loop *loop)
{
    loop->session->diag.progress = follow_work;
    loop->session->diag.progress_context = loop;
    loop->session->runner.pump = (struct pump){pump, loop};
}

void loop_run(struct loop *loop)
{
    struct session *s = loop->session;
    struct display *d = loop->display;

    while (!s->runner.quit) {
        if (loop->gdb)
            gdb_server_serve(loop->gdb);

        int64_t due = loop->reload ? reload_update(loop->reload, pace_now()) : INT64_MAX;
        const char *command = d->next_command ? d->next_command(d) : NULL;

        if (command) {
            interpreter_interact(s, command);
            wait_once(loop, 0);
        } else if (s->runner.paused || s->line_stalled) {
            wait_once(loop, s->runner.paused ? due : pace_now() + STALL_CHECK);
            loop->pace = (struct pace){0};
        } else {
            if (s->machine->cpu.t < loop->frame_start) /* it has gone back */
                begin_frame(loop);
            advance(s, loop->frame_end);
            end_frame(loop);
        }
    }
}

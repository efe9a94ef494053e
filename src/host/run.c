#include "host/run.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/console.h"
#include "base/file.h"
#include "base/text.h"
#include "cards/cards.h"
#include "host/autosave.h"
#include "host/lock_file.h"
#include "host/loop.h"
#include "host/news.h"
#include "host/setup.h"
#include "host/signals.h"
#include "host/sound.h"
#include "session/state.h"

/* Memory that is set aside, and never touched, to end on when there is no other. */
enum {
    FRAME_RESERVE = MEGABYTE / 4,
    STATE_RESERVE = 4 * MEGABYTE, /* and twice the tape */
};

struct run {
    struct options *options;
    struct session *session;
    struct display *display;
    struct pty *pty;
    struct gdb_server *gdb;
    struct sound *sound;
    struct autosave *autosave;
    bool has_person; /* at a terminal, whose work is not to be lost */
    struct launch launch;
    struct reload reload;
    struct lock_file lock;
    struct meter meter;
    struct bytes early; /* the notices from before there was a display */

    void *frame_reserve, *state_reserve;
    unsigned shortages;
};

static void print_reply(void *context, const char *text)
{
    display_write(((struct run *)context)->session, text);
}

static void print_notice(void *context, const char *line)
{
    struct run *run = context;

    meter_erase(&run->meter);
    console_error("nascom: %s", line);
    if (!run->display && !run->options->batch)
        bytes_printf(&run->early, "%s\n", line);
}

static void rescue(void *context)
{
    const struct run *run = context;

    if (run->display && run->display->rescue)
        run->display->rescue(run->display);
    if (run->pty)
        pty_rescue(run->pty);
    if (run->gdb)
        gdb_server_rescue(run->gdb);
}

/* The state is saved first, as a terminal that has gone may hold up the rest. */
static void save_work(struct run *run, struct bytes *errors, struct bytes *news)
{
    const struct options *o = run->options;
    bool has_state = o->state && state_save(run->session, o->state);

    if (o->state && !has_state)
        bytes_add_string(errors, copy_string(run->session->diag.error));
    if (run->autosave && !autosave_close(run->autosave, has_state, news))
        run->session->status = EXIT_FAILURE;
    run->autosave = NULL;
}

static void tell_news(const struct run *run, const struct bytes *news)
{
    struct text lines;

    if (news->size > 0 && run->has_person && !isatty(STDIN_FILENO))
        news_leave(news);
    if (run->has_person)
        news_stand_by(&(struct bytes){0});
    text_open(&lines, news->data, news->size);
    for (const char *line; (line = text_next_line(&lines));)
        console_error("nascom: %s", line);
    text_close(&lines);
}

/*
 * The first time, ask for an end in good order, and give up enough to reach it. If that is not
 * enough, save and go from here. `_exit`, as the memory that is in use then is no leak.
 */
static void run_short(void *context)
{
    static const char message[] = "nascom: out of memory\n";
    struct run *run = context;

    run->session->runner.quit = true;
    if (++run->shortages == 1) {
        free(run->frame_reserve);
        run->frame_reserve = NULL;
        return;
    }
    rescue(run);
    write_all(STDERR_FILENO, message, sizeof message - 1);
    free(run->state_reserve);
    run->state_reserve = NULL;
    if (run->shortages == 2) {
        struct bytes errors = {0};
        struct bytes news = {0};

        save_work(run, &errors, &news);
        tell_news(run, &news);
    }
    lock_file_release(&run->lock);
    _exit(EXIT_FAILURE);
}

static void set_memory_aside(struct run *run)
{
    size_t tape = run->session->machine->board.serial.deck.tape.size;

    run->frame_reserve = malloc(FRAME_RESERVE);
    run->state_reserve = malloc(STATE_RESERVE + 2 * tape);
    on_memory_shortage(run_short, run);
}

static bool choose_display(struct options *o, struct diag *diag)
{
    bool terminal = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);

    if (o->display == DISPLAY_AUTO && !o->batch)
        o->display = terminal ? DISPLAY_CURSES : o->paused ? DISPLAY_NONE : DISPLAY_STREAM;
    return o->display != DISPLAY_CURSES || terminal ||
           diag_fail(diag, "--display curses needs a terminal as standard input and output");
}

static bool open_display(struct run *run)
{
    struct session *s = run->session;

    switch (run->options->display) {
    case DISPLAY_CURSES: run->display = window_open(s, &run->options->window); break;
    case DISPLAY_STREAM: run->display = stream_open(s); return true;
    case DISPLAY_NONE: run->display = plain_open(s); return true;
    default: return true;
    }
    if (run->display)
        news_collect(&run->early);
    if (run->display) /* it has just hidden them */
        session_reply(s, "%s%s", bytes_text(&run->early),
                      run->launch.run ? "" : bytes_text(&run->launch.advice));
    return run->display;
}

static bool open_all(struct run *run)
{
    struct options *o = run->options;
    struct session *s = run->session;

    s->diag.progress = meter_show;
    s->diag.progress_context = &run->meter;
    if (!choose_display(o, &s->diag) ||
        (o->state && !lock_file_take(&run->lock, o->state, &s->diag)) ||
        !setup_session(s, o, &run->launch, &run->reload))
        return false;
    if (!signals_install(o->display == DISPLAY_NONE))
        return diag_errno(&s->diag, "pipe");
    signals_set_rescue(rescue, run);
    set_memory_aside(run);

    bool interactive = o->display == DISPLAY_CURSES || o->display == DISPLAY_NONE;
    bool plays_sound = o->sound && strcmp(o->sound, SOUND_PLAY) == 0;
    if ((interactive || o->serial.link) && !(run->pty = pty_open(s, &o->serial)))
        return false;
    if (o->gdb && !(run->gdb = gdb_server_open(s, o->gdb)))
        return false;
    if (o->sound && !(run->sound = sound_open(s, o->sound, o->speaker)))
        return false;
    s->keeps_time = o->has_speed || o->serial.link || plays_sound;
    s->awaits_gdb = o->gdb;
    history_switch(&s->debugger.history, interactive);
    if (!open_display(run))
        return false;
    run->has_person = !o->batch && isatty(STDIN_FILENO);
    if (run->has_person)
        run->autosave = autosave_open(s);
    return true;
}

static bool operate(struct run *run)
{
    struct session *s = run->session;
    struct loop loop = {.session = s,
                        .meter = &run->meter,
                        .display = run->display,
                        .pty = run->pty,
                        .gdb = run->gdb,
                        .autosave = run->autosave,
                        .reload = run->options->watch ? &run->reload : NULL};

    loop_start(&loop);

    /* A signal is no failure of the command that it cuts short, and nor is a person's key. */
    bool ok = (launch_load(&run->launch, s) && launch_go(&run->launch, s) &&
               setup_run_commands(s, run->options)) ||
              s->runner.quit || (s->runner.interrupted && !s->batch);
    if (ok && run->display)
        loop_run(&loop);
    loop_end(&loop);
    return ok;
}

int run_emulator(struct options *o)
{
    struct run run = {.options = o, .meter.program = "nascom"};
    struct sink standard = {print_reply, print_notice, &run};

    fill_standard_descriptors();

    struct session *s = run.session = session_create(config_build(&o->machine), standard);
    struct bytes errors = {0};
    struct bytes news = {0};
    bool opened = open_all(&run);

    if (!opened || !operate(&run))
        bytes_add_string(&errors, copy_string(s->diag.error));
    free(run.state_reserve);
    run.state_reserve = NULL;
    if (opened)
        save_work(&run, &errors, &news);
    on_memory_shortage(NULL, NULL);
    free(run.frame_reserve);
    if (run.shortages > 0)
        bytes_add_string(&errors, copy_string("out of memory"));
    signals_set_rescue(NULL, NULL);
    if (run.gdb)
        gdb_server_close(run.gdb);
    if (run.pty)
        pty_close(run.pty);
    if (run.display)
        run.display->close(run.display);
    s->sink = standard;
    for (const char *error = NULL; (error = bytes_next_string(&errors, error));)
        print_notice(&run, error);
    tell_news(&run, &news);

    int status = errors.size == 0 ? s->status : EXIT_FAILURE;
    if (run.sound && !sound_close(run.sound))
        status = EXIT_FAILURE;
    reload_free(&run.reload);
    if (!session_destroy(s))
        status = EXIT_FAILURE;
    lock_file_release(&run.lock);
    bytes_free(&run.early);
    bytes_free(&errors);
    bytes_free(&news);
    launch_free(&run.launch);
    return status;
}

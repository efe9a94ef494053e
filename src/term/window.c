/* The curses display: it decides where each key goes. The prompt is open while paused. */
#include <ctype.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>

#include "base/number.h"
#include "term/display.h"
#include "term/intake.h"
#include "term/keynames.h"
#include "term/paint.h"
#include "term/terminal.h"

enum {
    PROMPT_KEY = CONTROL(']'),
    PREFIX_KEY = CONTROL('\\'),
    RETRY = 20, /* milliseconds before a frame is offered again to a terminal that is behind */
};

struct window {
    struct display display;
    struct session *session;
    struct terminal *terminal;
    struct canvas canvas;
    struct scene scene;
    struct dots dots;

    struct key_decoder decoder;
    struct bytes waiting; /* keys that came while a command had the prompt */
    struct intake intake;
    bool told_full;
    size_t dropped; /* keys, since the intake began to spill */
    struct key_mapper mapper;
    struct prompt prompt;
    bool prompt_was_open;
    unsigned reloads;
    bool shows_reload; /* whose notices stay, even if it closes the prompt, until a key */
    bool suspended;
};

static struct window *window_of(struct display *d)
{
    return (struct window *)d;
}

static void reply(void *window, const char *text)
{
    struct window *w = window;

    if (w->reloads != w->session->reloads) {
        w->reloads = w->session->reloads;
        w->shows_reload = true;
        prompt_dismiss(&w->prompt);
    }
    scrollback_add(&w->prompt.log, text);
}

static void notice(void *window, const char *line)
{
    reply(window, line);
    reply(window, "\n");
}

static size_t type_ahead(const struct window *w)
{
    return w->session->machine->board.typist.queue.size / sizeof(struct stroke) +
           w->waiting.size / sizeof(struct key_event);
}

/* Whether a key can be queued. If not, it counts as dropped. */
static bool make_room(struct window *w)
{
    bool room = intake_has_room(&w->intake, type_ahead(w));

    w->dropped += !room;
    return room;
}

/* The prompt opens and closes by keys, by commands and at breakpoints. */
static void follow_prompt(struct window *w)
{
    bool open = w->session->runner.paused;

    if (open && !w->prompt_was_open)
        key_mapper_release_all(&w->mapper);
    if (!open && w->prompt_was_open) {
        if (!w->shows_reload)
            prompt_dismiss(&w->prompt);
        session_mention_trap(w->session);
    }
    w->prompt_was_open = open;
}

static void suspend(struct display *d)
{
    struct window *w = window_of(d);

    key_mapper_release_all(&w->mapper);
    w->decoder.releases = false;
    terminal_leave(w->terminal);
    w->suspended = true;
}

static void resume(struct display *d)
{
    terminal_enter(window_of(d)->terminal);
    window_of(d)->suspended = false;
}

/* As the terminal's own Ctrl-Z would: the whole job stops, make or a script included. */
static void stop_job(struct window *w)
{
    suspend(&w->display);
    kill(0, SIGTSTP);
}

static void prefixed_key(struct window *w, struct key_event event)
{
    static const enum key modifiers[] = {KEY_AT_SHIFT, KEY_AT_CTRL, KEY_AT_AT, KEY_AT_GRAPH};
    struct session *s = w->session;
    struct key_mapper *f = &w->mapper;
    uint32_t c = event.latin ? event.latin : event.symbol;

    switch (c < 0x80 ? tolower((int)c) : 0) {
    case 'q': s->runner.quit = true; break;
    case 'z': stop_job(w); break;
    case 'r': session_reset(s, false); break;
    case 'b': session_reset(s, true); break;
    case 'n': machine_nmi(s->machine); break;
    case 'x': typist_cancel(&s->machine->board.typist); break;
    case 'c': f->keep_case = !f->keep_case; break;
    case 'd': dots_switch(&w->dots); break;
    case 'v': w->scene.text_only = !w->scene.text_only; break;
    case 'p': w->scene.z80_panel = !w->scene.z80_panel; break;
    case 'g': f->graph_once = true; break;
    case 'l': f->graph_lock = !f->graph_lock; break;
    case CODE_ESC: break;
    default:
        if (!make_room(w))
            break;
        if (c - '1' < COUNT(modifiers))
            key_mapper_tap(f, modifiers[c - '1']);
        else if (c < ' ') /* Ctrl-J cannot be told from Enter, which needs no prefix */
            key_mapper_send(f, c == '\r' ? CODE_LF : (uint8_t)c);
        else
            w->scene.help = true;
    }
}

static bool is_command_key(struct key_event event, uint32_t symbol)
{
    return event.symbol == symbol && event.action != ACT_PASTED;
}

/* A key whose turn has come. */
static void route(struct window *w, struct key_event event)
{
    struct session *s = w->session;

    w->shows_reload = false;
    if (is_command_key(event, PROMPT_KEY) || event.symbol == SYM_F4) {
        if (event.action != ACT_REPEATED) {
            s->runner.paused = !s->runner.paused;
            s->runner.interrupted = s->busy; /* a start-up script */
        }
    } else if (!s->runner.paused && is_command_key(event, CONTROL('C')) &&
               typist_watches_escape(&s->machine->board.typist, s->machine->cpu.t)) {
        prompt_dismiss(&w->prompt); /* kept, it would only spoil the line after the break */
        session_notice(s, "This program looks only for Esc. Twice breaks BASIC.");
    } else if (!s->runner.paused) {
        if (event.symbol == '\r' && event.action != ACT_PASTED)
            prompt_dismiss(&w->prompt);
        if (make_room(w))
            key_mapper_type(&w->mapper, event);
    } else if (is_command_key(event, CONTROL('Z'))) {
        stop_job(w);
    } else if (is_command_key(event, CONTROL('L'))) {
        terminal_resized(w->terminal);
    } else {
        prompt_key(&w->prompt, event);
    }
    follow_prompt(w);
}

static bool is_way_out(struct key_event event)
{
    return is_command_key(event, PROMPT_KEY) || is_command_key(event, CONTROL('C')) ||
           is_command_key(event, CODE_ESC) || event.symbol == SYM_F4;
}

static void route_or_wait(struct window *w, struct key_event event)
{
    struct session *s = w->session;

    if (w->intake.state == INTAKE_SPILLING && !is_way_out(event)) {
        w->dropped++;
    } else if (!(s->busy && (s->runner.paused || s->runner.hurry)) && !w->prompt.entered &&
               w->waiting.size == 0) {
        route(w, event);
    } else if (is_command_key(event, CONTROL('C')) && s->busy) {
        s->runner.interrupted = true;
        bytes_truncate(&w->waiting, 0);
    } else if (make_room(w)) {
        if (event.action != ACT_PASTED)
            event.action = ACT_BURST; /* not to be held down: its release will be gone by then */
        bytes_append(&w->waiting, &event, sizeof event);
    }
}

static bool take_report(struct window *w, uint32_t symbol)
{
    switch (symbol) {
    case SYM_STATUS_OK: terminal_answered(w->terminal); return true;
    case SYM_FOCUS_LOST: key_mapper_release_all(&w->mapper); return true;
    case SYM_KITTY_FLAGS:
        terminal_report_releases(w->terminal);
        w->decoder.releases = true;
        return true;
    default: return false;
    }
}

static void take_keys(struct window *w)
{
    struct scene *scene = &w->scene;
    struct key_event event;

    while (keys_next(&w->decoder.events, &event)) {
        if (take_report(w, event.symbol) || dots_hear(&w->dots, event))
            continue;
        if (event.action == ACT_RELEASED) {
            key_mapper_type(&w->mapper, event);
        } else if (scene->prefixed) {
            scene->prefixed = scene->help = false;
            prefixed_key(w, event);
        } else if (is_command_key(event, PREFIX_KEY)) {
            scene->prefixed = true;
        } else if (event.symbol == SYM_F1) {
            scene->help = !scene->help;
        } else if (event.symbol == SYM_F2) {
            w->mapper.graph_lock = !w->mapper.graph_lock;
        } else if (event.symbol == SYM_F3) {
            scene->z80_panel = !scene->z80_panel;
        } else {
            bool only_closes = scene->help && event.action != ACT_PASTED &&
                               event.action != ACT_BURST && event.symbol != PROMPT_KEY;

            scene->help = false;
            if (!only_closes)
                route_or_wait(w, event);
        }
    }
}

static bool hungry(struct display *d)
{
    return window_of(d)->intake.state != INTAKE_HELD;
}

static void input(struct display *d, const uint8_t *bytes, size_t count, int64_t now)
{
    struct window *w = window_of(d);

    w->session->runner.quit |= count == 0;
    intake_before_read(&w->intake, type_ahead(w), w->session->runner.paused, now);
    keys_feed(&w->decoder, bytes, count, now);
    take_keys(w);
    intake_after_read(&w->intake, type_ahead(w), w->session->runner.paused);
}

/* Returns when to call it again. */
static int64_t follow_intake(struct window *w, int64_t now)
{
    if (w->intake.state == INTAKE_HELD) {
        keys_resume(&w->decoder, now);
        terminal_unheard(w->terminal);
        if (!w->told_full)
            session_notice(w->session,
                           "Type-ahead is full. Ctrl-\\ has to wait its turn, or %d "
                           "seconds if no key is being read.",
                           INTAKE_PATIENCE / 1000);
        w->told_full = true;
    }

    int64_t again = intake_update(&w->intake, type_ahead(w), w->session->runner.paused, now);
    if (w->intake.state == INTAKE_OPEN && w->dropped > 0) {
        session_notice(w->session,
                       "Type-ahead was full and not being read; keys dropped: %zu. "
                       "Ctrl-\\ x drops the rest.",
                       w->dropped);
        w->dropped = 0;
    }
    w->told_full &= type_ahead(w) > INTAKE_LIMIT / 2;
    return again;
}

static void measure(struct window *w)
{
    int rows;
    int columns;

    terminal_size(w->terminal, &rows, &columns);
    canvas_reset(&w->canvas, rows, columns);
    w->prompt.log.width = MAX(columns, NASCOM_COLUMNS);
    w->prompt.page = paint_page(rows);
}

static void follow_dots(struct window *w, int64_t now)
{
    struct session *s = w->session;
    struct bytes question = {0};
    const char *news =
        dots_decide(&w->dots, s->view.loses_dots || screen_has_picture(s->machine), now, &question);

    if (question.size > 0) {
        w->decoder.awaits_graphics = true;
        terminal_ask(w->terminal, bytes_text(&question));
    }
    if (news)
        session_notice(s, "%s", news);
    bytes_free(&question);
}

static void paint_scene(struct window *w, const struct screen *screen)
{
    bool was_too_small = w->scene.too_small_for_dots;

    paint(&w->canvas, &w->scene, screen);
    if (w->scene.too_small_for_dots && !was_too_small) {
        session_notice(w->session, "The window is too small for %d by %d dots.",
                       w->scene.raster.width, w->scene.raster.height);
        measure(w);
        paint(&w->canvas, &w->scene, screen);
    }
}

static int64_t update(struct display *d, int64_t now)
{
    struct window *w = window_of(d);
    const struct machine *m = w->session->machine;
    int64_t intake_again = follow_intake(w, now);
    struct screen screen;

    if (now >= keys_deadline(&w->decoder)) {
        keys_give_up(&w->decoder);
        take_keys(w);
    }
    if (w->suspended) /* SIGTSTP is being ignored */
        resume(d);
    follow_prompt(w);
    view_capture(&w->session->view, m, screen_active(m), &screen);
    follow_dots(w, now);
    measure(w);
    if (!w->session->busy) {
        w->scene.progress = NULL;
        prompt_settle(&w->prompt);
    }
    paint_scene(w, &screen);

    int64_t again = terminal_show(w->terminal, &w->canvas, now) ? DISPLAY_NEVER : now + RETRY;
    return MIN(MIN(again, intake_again), MIN(keys_deadline(&w->decoder), dots_deadline(&w->dots)));
}

static const char *next_command(struct display *d)
{
    struct window *w = window_of(d);
    struct key_event event;

    while (!w->prompt.entered && keys_next(&w->waiting, &event))
        route(w, event);
    return prompt_take(&w->prompt);
}

static void progress(struct display *d, const char *text)
{
    window_of(d)->scene.progress = *text ? text : NULL;
}

static void resize(struct display *d)
{
    terminal_resized(window_of(d)->terminal);
}

static void rescue(struct display *d)
{
    terminal_rescue(window_of(d)->terminal);
}

static void close_window(struct display *d)
{
    struct window *w = window_of(d);

    if (w->terminal)
        terminal_close(w->terminal);
    if (w->prompt.editor)
        prompt_close(&w->prompt);
    canvas_free(&w->canvas);
    dots_free(&w->dots);
    bytes_free(&w->scene.raster.dots);
    keys_free(&w->decoder);
    bytes_free(&w->waiting);
    free(w);
}

static int escape_delay(void)
{
    const char *wish = getenv("ESCDELAY");
    uint32_t delay;

    return wish && parse_decimal(wish, &delay) && delay <= INT16_MAX ? (int)delay : ESCAPE_DELAY;
}

struct display *window_open(struct session *s, const struct window_options *options)
{
    struct window *w = allocate(sizeof *w);
    enum glyph_style glyphs = glyphs_choose(options->glyphs, getenv("TERM"));

    if (!glyphs_in_locale(glyphs)) /* the user knows the terminal better than the locale does */
        setlocale(LC_CTYPE, "C.UTF-8");
    w->display = (struct display){
        .hungry = hungry,
        .input = input,
        .update = update,
        .close = close_window,
        .next_command = next_command,
        .progress = progress,
        .resize = resize,
        .suspend = suspend,
        .resume = resume,
        .rescue = rescue,
    };
    w->session = s;
    w->scene =
        (struct scene){.session = s, .prompt = &w->prompt, .mapper = &w->mapper, .dots = &w->dots};
    w->dots.choice = options->dots;
    w->mapper = (struct key_mapper){
        .machine = s->machine, .diag = &s->diag, .keep_case = options->keep_case, .as_meant = true};
    w->decoder.escape_delay = escape_delay();
    if (!prompt_open(&w->prompt, s) || !(w->terminal = terminal_open(&w->dots, &s->diag))) {
        close_window(&w->display);
        return NULL;
    }
    keynames_teach(&w->decoder);
    s->glyphs = glyphs;
    s->hints.about_tapes = true;
    s->sink = (struct sink){reply, notice, w};
    terminal_enter(w->terminal);
    measure(w);
    return &w->display;
}

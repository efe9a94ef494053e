#include "term/terminal.h"

#define NCURSES_NOMACROS
#define NCURSES_WIDECHAR 1

#include <curses.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

/* What terminfo has no names for. A terminal that does not know one of these ignores it. */
#define PASTE_ON     "\033[?2004h"
#define PASTE_OFF    "\033[?2004l"
#define CLEAR        "\033[H\033[2J"
#define END_STRING   "\033\\"
#define ASK_STATUS   "\033[5n"
#define ASK_KITTY    "\033[?u"
#define RELEASES_ON  "\033[>31u\033[?1004h" /* with word of a lost focus, after which none come */
#define RELEASES_OFF "\033[?1004l\033[<u"

enum {
    CELLS_PER_QUESTION = 256,
    MOST_UNANSWERED = 2,
    ANSWER_PATIENCE = 5000,
    FIRST_ANSWER_PATIENCE = 200,
    PARTING_PATIENCE = 1000,
    LARGEST = 400, /* rows or columns that are used */
    LAMP_PAIR = 1,
    FIRST_BLOCK_PAIR = 2,
};

/* Dots are sent so many bytes at a time: more while the answers are prompt, and fewer if not. */
enum {
    LEAST_ALLOWANCE = 1024,
    FIRST_ALLOWANCE = 16 * 1024,
    MOST_ALLOWANCE = 256 * 1024,
    PICTURE_GAP = 35, /* between two pictures, which makes 25 a second */
};

struct terminal {
    SCREEN *screen;
    struct termios modes; /* as they were found */
    char *farewell;       /* what undoes ncurses's own changes */
    bool ansi, colour, blocks;
    volatile bool entered, reports_releases;

    struct canvas shown;
    int cells_sent; /* since the last question */
    int unanswered;
    bool answers;
    int64_t asked_at;

    struct dots *dots;
    size_t allowance;
    int64_t pictured_at;
};

static void say(const char *text)
{
    write_all(STDOUT_FILENO, text, strlen(text));
}

/* Without its padding, which is of no use to anything that has these. */
static void append_capability(struct bytes *text, const char *name)
{
    const char *value = tigetstr(name);

    if (value)
        bytes_append(text, value, strcspn(value, "$"));
}

static void learn_capabilities(struct terminal *t)
{
    struct bytes farewell = {0};

    /* Some send their keys only when asked to. An ANSI one always does, and so keeps its digits. */
    t->ansi = strncmp(tigetstr("cup"), "\033[", 2) == 0;
    if (!t->ansi) {
        keypad(stdscr, TRUE);
        append_capability(&farewell, "rmkx");
    }
    append_capability(&farewell, "sgr0");
    append_capability(&farewell, "cnorm");
    append_capability(&farewell, "rmcup");
    t->farewell = copy_string(bytes_text(&farewell));
    bytes_free(&farewell);

    t->colour = colour_is_welcome() && has_colors() && start_color() == OK &&
                use_default_colors() == OK && init_pair(LAMP_PAIR, COLOR_RED, -1) == OK;
    t->blocks = t->colour && COLOR_PAIRS >= COLOUR_CELLS;
}

/*
 * terminal_resized gives ncurses the size, within bounds. Until then it needs some size, which
 * terminfo lacks for a terminal such as the Linux console.
 */
static SCREEN *open_screen(void)
{
    setenv("LINES", "24", true);
    setenv("COLUMNS", "80", true);
    use_env(TRUE);

    SCREEN *screen = newterm(NULL, stdout, stdin);

    use_env(FALSE);
    unsetenv("LINES");
    unsetenv("COLUMNS");
    return screen;
}

struct terminal *terminal_open(struct dots *dots, struct diag *diag)
{
    const char *type = getenv("TERM");
    struct terminal *t = allocate(sizeof *t);

    t->dots = dots;
    t->allowance = FIRST_ALLOWANCE;
    tcgetattr(STDIN_FILENO, &t->modes);
    t->screen = open_screen();
    if (t->screen && tigetstr("cup")) {
        learn_capabilities(t);
        raw();
        noecho();
        nonl();
        typeahead(-1);
        idlok(stdscr, TRUE);
        def_prog_mode();
        return t;
    }

    diag_fail(diag, "TERM=%s: %s; set TERM, or try --display stream", type ? type : "",
              t->screen ? "this terminal cannot move its cursor" : "no such terminal is known");
    tcsetattr(STDIN_FILENO, TCSANOW, &t->modes);
    if (t->screen)
        delscreen(t->screen);
    free(t);
    return NULL;
}

static void ask(struct terminal *t)
{
    say(ASK_STATUS);
    t->unanswered++;
    t->cells_sent = 0;
}

void terminal_enter(struct terminal *t)
{
    bool was_entered = t->entered;

    t->entered = true;
    reset_prog_mode();
    terminal_resized(t);
    if (t->ansi && !was_entered) {
        doupdate(); /* the kitty protocol is set for each screen, so switch to ours first */
        say(PASTE_ON ASK_KITTY);
        ask(t);
        clearok(curscr, TRUE);
    }
}

/* An answer that came after we had gone would be typed at the shell. */
static void collect_answers(struct terminal *t)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    int patience = t->answers || t->dots->asked ? PARTING_PATIENCE : FIRST_ANSWER_PATIENCE;
    char last[2] = {0};

    while (t->unanswered > 0 && poll(&input, 1, patience) > 0) {
        last[0] = last[1];
        if (read(STDIN_FILENO, &last[1], 1) != 1)
            break;
        t->unanswered -= memcmp(last, "0n", sizeof last) == 0;
    }
    t->unanswered = 0;
}

static void undo_modes(const struct terminal *t)
{
    say(dots_wiper(t->dots));
    if (t->dots->protocol == DOTS_SIXEL)
        say(END_STRING CLEAR); /* the last picture may have been cut short */
    if (t->reports_releases)
        say(RELEASES_OFF);
    if (t->ansi)
        say(PASTE_OFF);
}

void terminal_leave(struct terminal *t)
{
    if (!t->entered)
        return;
    undo_modes(t);
    dots_forget(t->dots);
    if (t->reports_releases)
        ask(t); /* the release of the key that brought us here may be on its way */
    t->reports_releases = false;
    collect_answers(t);
    endwin();
    tcsetattr(STDIN_FILENO, TCSANOW, &t->modes);
    t->entered = false;
}

void terminal_rescue(const struct terminal *t)
{
    struct pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};

    if (!t->entered)
        return;
    tcsetattr(STDIN_FILENO, TCSANOW, &t->modes);
    if (poll(&output, 1, 0) > 0) {
        undo_modes(t);
        say(t->farewell);
    }
}

void terminal_close(struct terminal *t)
{
    terminal_leave(t);
    delscreen(t->screen);
    canvas_free(&t->shown);
    free(t->farewell);
    free(t);
}

/* Have the next canvas drawn whole, on a clear screen. */
static void wipe(struct terminal *t)
{
    say(dots_wiper(t->dots));
    dots_forget(t->dots);
    canvas_reset(&t->shown, MIN(LINES, LARGEST), MIN(COLS, LARGEST));
    t->shown.cursor_column = -1; /* unlike any canvas, so that the next is shown */
    erase();
    clearok(curscr, TRUE);
}

/*
 * ncurses keeps a size in a short, and three copies of every cell, so it is told of no more than
 * is used. The spare row and column keep it from counting on a wrap or a scroll at a false edge.
 */
void terminal_resized(struct terminal *t)
{
    struct winsize size;

    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0) {
        resize_term(MIN(size.ws_row, LARGEST + 1), MIN(size.ws_col, LARGEST + 1));
        dots_hear(t->dots,
                  (struct key_event){.symbol = SYM_CELL_SIZE,
                                     .key = (uint32_t)(size.ws_ypixel / size.ws_row) << 16 |
                                            (uint32_t)(size.ws_xpixel / size.ws_col)});
    }
    wipe(t);
}

void terminal_ask(struct terminal *t, const char *question)
{
    if (!t->ansi)
        return;
    say(question);
    ask(t);
    wipe(t);
}

void terminal_size(const struct terminal *t, int *rows, int *columns)
{
    *rows = t->shown.rows;
    *columns = t->shown.columns;
}

/* Only the pairs whose upper colour is the higher are used, so that 64 pairs are enough. */
static short block_pair(uint32_t cell, wchar_t *glyph)
{
    unsigned high = MAX(upper_colour(cell), lower_colour(cell));
    unsigned low = MIN(upper_colour(cell), lower_colour(cell));
    short pair = (short)(FIRST_BLOCK_PAIR + high * (high + 1) / 2 + low);
    short ink = -1;
    short paper = -1;

    *glyph = high == low || MB_CUR_MAX == 1 ? L' ' : high == upper_colour(cell) ? L'▀' : L'▄';
    low = MB_CUR_MAX == 1 ? high : low;
    pair_content(pair, &ink, &paper);
    if (ink != (short)high || paper != (short)low)
        init_pair(pair, (short)high, (short)low);
    return pair;
}

static void draw_cell(const struct terminal *t, int row, int column, struct cell cell)
{
    static const attr_t attributes[] = {
        [INK_PLAIN] = A_NORMAL, [INK_INVERSE] = A_REVERSE, [INK_BOLD] = A_BOLD,
        [INK_FAINT] = A_DIM,    [INK_LAMP] = A_BOLD,       [INK_PICTURE] = A_NORMAL,
    };
    wchar_t text[] = {(wchar_t)cell.glyph, 0};
    short pair = cell.ink == INK_LAMP && t->colour ? LAMP_PAIR : 0;
    cchar_t character;

    if (is_colour_cell(cell.glyph) && t->blocks)
        pair = block_pair(cell.glyph, text);
    else if (is_colour_cell(cell.glyph))
        text[0] = (wchar_t)colour_letter(cell.glyph);
    if (cell.glyph && setcchar(&character, text, attributes[cell.ink], pair, NULL) == OK)
        mvadd_wch(row, column, &character);
}

static bool is_ready(struct terminal *t, int64_t now)
{
    struct pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};

    if (t->answers && t->unanswered >= MOST_UNANSWERED) {
        if (now - t->asked_at < ANSWER_PATIENCE)
            return false;
        t->answers = false; /* until it does again */
    }
    return poll(&output, 1, 0) > 0;
}

static bool differs(const struct canvas *a, const struct canvas *b, int first_row, int rows)
{
    size_t start = (size_t)first_row * (size_t)a->columns;

    return memcmp(a->cell + start, b->cell + start,
                  (size_t)rows * (size_t)a->columns * sizeof *a->cell) != 0;
}

/* Given many rows at once, ncurses may scroll some into place, and a picture would go with them. */
static void show_text(struct terminal *t, const struct canvas *canvas)
{
    struct canvas *shown = &t->shown;

    for (int row = 0; row < shown->rows; row++) {
        if (!differs(canvas, shown, row, 1))
            continue;
        for (int column = 0, i = row * shown->columns; column < shown->columns; column++, i++) {
            if (memcmp(&canvas->cell[i], &shown->cell[i], sizeof *shown->cell) != 0) {
                shown->cell[i] = canvas->cell[i];
                draw_cell(t, row, column, shown->cell[i]);
                t->cells_sent += t->cells_sent < CELLS_PER_QUESTION;
            }
        }
        if (canvas->inset.rows > 0)
            refresh();
    }
    shown->cursor_row = canvas->cursor_row;
    shown->cursor_column = canvas->cursor_column;

    /* Where the cursor cannot be hidden, it is parked out of the way. */
    bool hidden = curs_set(canvas->cursor_row >= 0) != ERR && canvas->cursor_row < 0;
    leaveok(stdscr, hidden);
    if (canvas->cursor_row >= 0)
        move(canvas->cursor_row, canvas->cursor_column);
    else
        move(shown->rows - 1, shown->columns - 1);
    refresh();
}

/* False if some of it has to wait. */
static bool show_dots(struct terminal *t, const struct canvas *canvas, int64_t now)
{
    struct bytes out = {0};
    size_t sent = 0;
    bool more = true;

    if (now - t->pictured_at < PICTURE_GAP)
        return false;
    t->allowance = t->answers && t->unanswered > 0 ? MAX(t->allowance / 2, LEAST_ALLOWANCE)
                                                   : MIN(t->allowance * 2, MOST_ALLOWANCE);
    while (more && sent < t->allowance && is_ready(t, now)) {
        while (out.size < LEAST_ALLOWANCE && (more = dots_take_strip(t->dots, canvas, &out)))
            continue;
        write_all(STDOUT_FILENO, out.data, out.size);
        sent += out.size;
        bytes_truncate(&out, 0);
    }
    bytes_free(&out);
    t->cells_sent = (int)MIN((size_t)t->cells_sent + sent, CELLS_PER_QUESTION);
    t->pictured_at = now;
    return !more;
}

/* ncurses knows nothing of the picture, and may scroll or blank any row that it works on. */
bool terminal_show(struct terminal *t, const struct canvas *canvas, int64_t now)
{
    const struct canvas *shown = &t->shown;

    if (dots_must_wipe(t->dots, canvas)) {
        if (!is_ready(t, now))
            return false;
        wipe(t);
    }

    bool new_text = canvas->cursor_row != shown->cursor_row ||
                    canvas->cursor_column != shown->cursor_column ||
                    differs(canvas, shown, 0, shown->rows);
    bool new_dots = dots_find_changes(
        t->dots, canvas, differs(canvas, shown, canvas->inset.row, canvas->inset.rows));
    if (!new_text && !new_dots)
        return true;
    if (!is_ready(t, now))
        return false;
    if (new_text)
        show_text(t, canvas);

    bool whole = !new_dots || show_dots(t, canvas, now);
    if (t->answers && t->cells_sent >= CELLS_PER_QUESTION) {
        ask(t);
        t->asked_at = now;
    }
    return whole;
}

void terminal_answered(struct terminal *t)
{
    t->answers = true;
    t->unanswered -= t->unanswered > 0;
}

void terminal_unheard(struct terminal *t)
{
    t->answers = false;
}

void terminal_report_releases(struct terminal *t)
{
    if (t->entered && !t->reports_releases) {
        t->reports_releases = true;
        say(RELEASES_ON);
    }
}

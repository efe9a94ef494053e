/*
 *   +- NASCOM 2 ---------+
 *   | the guest's screen |  registers and instructions, at the prompt
 *   +--------- tape 42% -+
 *   the source, if there is any and the terminal is tall
 *   replies, which grow upward over the screen when one is long
 *   nascom> _
 *   the status line
 */
#include "term/paint.h"

#include <stdlib.h>
#include <string.h>

#include "commands/interpreter.h"
#include "debug/panel.h"
#include "term/paint_picture.h"
#include "term/status.h"

enum {
    LEAST_LOG_ROWS = 4, /* at the prompt, where a taller screen than the NASCOM's can give way */
    ROOMY_LOG_ROWS = 6,
    LEAST_SOURCE_ROWS = 12,
    PANEL_GAP = 2,
};

static const char *const help[] = {
    "Ctrl-], F4     the emulator's prompt, and back",
    "Esc            ESC; twice breaks BASIC",
    "Arrows         move about the screen",
    "Delete, Insert close up, open up the line",
    "Home, Ctrl-L   CH, clear the screen",
    "F2 GRAPH lock  F3 the panel: BASIC or the Z80",
    "Ctrl-\\ and then",
    "  q quit       z suspend     ? this list",
    "  r reset      n NMI         x drop type-ahead",
    "  b cold reset c allow or fold lower case",
    "  g GRAPH with the next key  l GRAPH lock",
    "  d dots/text  v the AVC's picture or the text",
    "  1 2 3 4      SHIFT, CTRL, @, GRAPH alone",
    "  p the panel  a Ctrl key: to the NASCOM",
    "At the prompt, try \"help\", Tab and Page Up.",
    "Any key closes this. The manual is nascom(1).",
};

/* Where the guest's screen goes. */
struct viewport {
    int margin; /* 1 if there is a frame */
    int rows;   /* that are shown */
    int columns;
};

int paint_page(int rows)
{
    return MAX(rows - 2, 1);
}

static void paint_frame(struct canvas *c, const struct scene *scene, struct viewport viewport)
{
    static const uint32_t lines[2][6] = {{'-', '|', '+', '+', '+', '+'},
                                         {L'─', L'│', L'┌', L'┐', L'└', L'┘'}};
    const uint32_t *line = lines[scene->session->glyphs != GLYPHS_ASCII];
    int right = viewport.columns + 1;
    int bottom = viewport.rows + 1;
    struct bytes words = {0};

    for (int row = 0; row <= bottom; row++) {
        bool edge = row == 0 || row == bottom;
        const uint32_t *corner = &line[row == 0 ? 2 : 4];

        canvas_put(c, row, 0, edge ? corner[0] : line[1], INK_FAINT);
        canvas_fill(c, row, 1, edge ? viewport.columns : 0, line[0], INK_FAINT);
        canvas_put(c, row, right, edge ? corner[1] : line[1], INK_FAINT);
    }
    bytes_printf(&words, " %s ", scene->session->machine->config.model->title);
    canvas_text(c, 0, 2, bytes_text(&words), INK_PLAIN);

    bytes_truncate(&words, 0);
    status_activity(scene, &words);
    canvas_text(c, bottom, MAX(right - 1 - (int)words.size, 1), bytes_text(&words), INK_PLAIN);
    bytes_free(&words);
}

/* The row that matters most: the cursor's, or else the last with anything in it. */
static int row_of_interest(const struct screen *screen)
{
    if (screen->cursor_row >= 0)
        return screen->cursor_row;
    for (int row = screen->rows - 1; row > 0; row--)
        for (int column = 0; column < screen->columns; column++)
            if (glyph_at(screen, row, column, GLYPHS_ASCII) != ' ')
                return row;
    return 0;
}

static void paint_screen(struct canvas *c, struct scene *scene, const struct screen *screen,
                         struct viewport viewport)
{
    int wanted = viewport.rows < screen->rows ? row_of_interest(screen) : 0;
    int first = MAX(MIN(scene->first_row, wanted), wanted - viewport.rows + 1);

    scene->first_row = first = MIN(first, screen->rows - viewport.rows);
    for (int row = 0; row < viewport.rows; row++)
        for (int column = 0; column < viewport.columns; column++)
            if (screen->cell[first + row][column] != ' ' || screen->inverse[first + row][column])
                canvas_put(c, viewport.margin + row, viewport.margin + column,
                           glyph_at(screen, first + row, column, scene->session->glyphs),
                           screen->inverse[first + row][column] ? INK_INVERSE : INK_PLAIN);
    if (screen->cursor_row >= 0) {
        c->cursor_row = viewport.margin + screen->cursor_row - first;
        c->cursor_column = viewport.margin + screen->cursor_column;
    }
}

static void paint_help(struct canvas *c, struct viewport viewport)
{
    for (int row = 0; row < viewport.rows; row++) {
        canvas_fill(c, viewport.margin + row, viewport.margin, viewport.columns, ' ', INK_PLAIN);
        if (row < (int)COUNT(help))
            canvas_text(c, viewport.margin + row, viewport.margin + 1, help[row], INK_PLAIN);
    }
    c->cursor_row = -1;
}

/* Lines from `row` down, each on a cleared row, from `left` to the edge. */
static void paint_lines(struct canvas *c, int row, int rows, int left, struct bytes *text)
{
    char *line = (char *)text->data;

    for (int end_row = row + rows; row < end_row; row++) {
        char *end = line + strcspn(line, "\n");
        bool more = *end != '\0';

        *end = '\0';
        canvas_fill(c, row, left, c->columns - left, ' ', INK_PLAIN);
        canvas_text(c, row, left, line, line[0] == '>' ? INK_BOLD : INK_PLAIN);
        line = end + more;
    }
}

/* Beside the screen; or over the right of an 80-column one, if there is no room beside it. */
static void paint_panel(struct canvas *c, struct debugger *d, struct viewport viewport,
                        bool with_source, bool of_z80)
{
    int left = MIN(viewport.columns + 2 * viewport.margin + PANEL_GAP, c->columns - PANEL_COLUMNS);
    int rows = viewport.rows + 2 * viewport.margin;
    struct bytes text = {0};

    /* It may hide the ends of an 80-column screen's lines, but no part of a picture. */
    if (left < (c->inset.rows > 0 ? viewport.columns : NASCOM_COLUMNS) + 2 * viewport.margin)
        return;
    if (of_z80 || !panel_write_interpreted(d, rows, c->columns - left, with_source, &text))
        panel_write(d, rows, c->columns - left, with_source, &text);
    for (int row = 0; left > MAX(NASCOM_COLUMNS, c->inset.columns) + 2 && row < rows; row++)
        canvas_put(c, row, left - 1, ' ', INK_PLAIN);
    paint_lines(c, 0, rows, left, &text);
    bytes_free(&text);
}

/* A tall terminal has the source under the screen, at its full width. Returns the rows it took. */
static int paint_source(struct canvas *c, struct debugger *d, int top)
{
    int room = c->rows - 2 - top;
    int rows = room - MAX(room / 3, ROOMY_LOG_ROWS);
    struct bytes text = {0};

    if (rows < LEAST_SOURCE_ROWS || !panel_write_source(d, rows - 1, c->columns, &text))
        return 0;
    paint_lines(c, top, rows, 0, &text);
    bytes_free(&text);
    return rows;
}

static void paint_too_small(struct canvas *c, const struct screen *screen)
{
    char *size = format_string("It needs %dx%d.", screen->columns, NASCOM_ROWS + 1);

    canvas_text(c, 0, 0, "Window too small.", INK_BOLD);
    canvas_text(c, 1, 0, size, INK_PLAIN);
    free(size);
}

/* The line slides sideways to keep the cursor in sight. */
static void paint_line(struct canvas *c, const struct prompt *p, int row)
{
    struct bytes line = {0};

    bytes_printf(&line, COMMAND_PROMPT);

    size_t before = strlen(COMMAND_PROMPT) + editor_line(p->editor, &line);
    int cursor = text_width(bytes_text(&line)) - text_width(bytes_text(&line) + before);
    int slide = MAX(cursor - (c->columns - 1), 0);

    canvas_text(c, row, -slide, bytes_text(&line), INK_PLAIN);
    c->cursor_row = row;
    c->cursor_column = cursor - slide;
    bytes_free(&line);
}

/* The log's rows from `top` to just above `end`. */
static void paint_log(struct canvas *c, const struct prompt *p, int top, int end)
{
    for (int row = top; row < end; row++) {
        canvas_fill(c, row, 0, c->columns, ' ', INK_PLAIN);
        canvas_text(c, row, 0, scrollback_row(&p->log, p->hidden + (size_t)(end - 1 - row)),
                    INK_PLAIN);
    }
}

static void paint_busy(struct canvas *c, const char *progress, int row)
{
    char *text = format_string("%s. Ctrl-C interrupts.", progress ? progress : "Running");

    canvas_text(c, row, 0, text, INK_FAINT);
    free(text);
}

static void paint_prompt(struct canvas *c, const struct scene *scene, int top)
{
    const struct prompt *p = scene->prompt;
    int row = c->rows - 2;

    paint_log(c, p, MIN(top, row - (int)MIN(p->log.fresh, (size_t)p->page)), row);
    canvas_fill(c, row, 0, c->columns, ' ', INK_PLAIN);
    c->cursor_row = -1;
    if (scene->session->busy)
        paint_busy(c, scene->progress, row);
    else if (p->hidden > 0)
        canvas_text(c, row, 0, "--More-- Space, arrows, or q", INK_INVERSE);
    else if (row >= 0)
        paint_line(c, p, row);
}

/* While the machine runs, only what is new is shown: under the screen, or over its foot. */
static void paint_notices(struct canvas *c, const struct prompt *p, int top)
{
    int room = MAX(c->rows - 1 - top, LEAST_LOG_ROWS / 2);
    int rows = (int)MIN(p->log.fresh, (size_t)room);
    int end = MIN(top + rows, c->rows - 1);

    paint_log(c, p, end - rows, end);
}

/* It may lose rows to the prompt, but not the `least` of them. */
static struct viewport place_screen(const struct canvas *c, int columns, int rows, int least,
                                    bool prompt)
{
    int room = c->rows - 1 - prompt;

    if (c->columns < columns || c->rows <= NASCOM_ROWS)
        return (struct viewport){0};
    if (prompt)
        room = MAX(room - LEAST_LOG_ROWS, MIN(room, least));
    return (struct viewport){
        .margin = room >= rows + 2 && c->columns >= columns + 2,
        .rows = MIN(room, rows),
        .columns = columns,
    };
}

static struct area area_of(struct viewport viewport)
{
    return (struct area){viewport.margin, viewport.margin, viewport.rows, viewport.columns};
}

/* As dots if that can be; or else as text, or a card's picture as the most blocks that fit. */
static struct viewport paint_guest(struct canvas *c, struct scene *scene,
                                   const struct screen *screen)
{
    const struct session *s = scene->session;
    const struct dots *dots = scene->dots;
    bool as_picture = !scene->text_only && screen_picture_card(s->machine);
    int usual = as_picture ? SCREEN_MAX_COLUMNS : screen->columns;
    struct inset inset = {0};
    struct viewport viewport;

    if (dots->in_use || as_picture)
        screen_raster(s->machine, scene->text_only, &scene->raster);
    if (dots->in_use && !scene->help)
        inset = inset_plan(c, &scene->raster, usual, dots->cell_width, dots->cell_height);
    scene->too_small_for_dots = dots->in_use && !scene->help && inset.rows == 0;
    if (inset.rows > 0) {
        viewport = place_screen(c, MAX(inset.columns, NASCOM_COLUMNS), MAX(inset.rows, NASCOM_ROWS),
                                MAX(inset.rows, NASCOM_ROWS), s->runner.paused);
        if (viewport.rows > 0)
            paint_inset(c, inset, &scene->raster, area_of(viewport));
    } else if (as_picture && !scene->help) {
        int rows = MAX(MIN(c->rows - 4 - LEAST_LOG_ROWS, (c->columns - PANEL_COLUMNS - 4) / 3),
                       NASCOM_ROWS);

        viewport = place_screen(c, 3 * rows, rows, NASCOM_ROWS, s->runner.paused);
        paint_blocks(c, &scene->raster, area_of(viewport));
    } else {
        viewport = place_screen(c, screen->columns, screen->rows, NASCOM_ROWS, s->runner.paused);
        if (viewport.rows > 0)
            paint_screen(c, scene, screen, viewport);
    }
    if (viewport.rows == 0)
        paint_too_small(c, screen);
    return viewport;
}

void paint(struct canvas *c, struct scene *scene, const struct screen *screen)
{
    struct session *s = scene->session;
    struct viewport viewport = paint_guest(c, scene, screen);
    int below = viewport.rows > 0 ? viewport.rows + 2 * viewport.margin : 2;

    if (viewport.margin)
        paint_frame(c, scene, viewport);
    if (s->runner.paused) {
        int source_rows = paint_source(c, &s->debugger, below);

        paint_panel(c, &s->debugger, viewport, source_rows == 0, scene->z80_panel);
        paint_prompt(c, scene, below + source_rows);
    } else {
        paint_notices(c, scene->prompt, below);
    }
    if (scene->help)
        paint_help(c, viewport);
    status_paint(c, scene, !viewport.margin);
}

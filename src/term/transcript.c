#include "term/transcript.h"

#include <string.h>

/* Gaps are in M1 cycles. No firmware gets from one printed character to the next so soon. */
enum {
    TIGHT_GAP = 6,
    LOOSE_GAP = 30, /* once a burst is long: between its rows, or its stages */
    LONG_BURST = 8,
    CURSOR = '_',
    NO_ROW = -1,
};

/* The row that does not scroll. NASCOM CP/M has none. */
static bool is_title(const struct transcript *t, int row)
{
    return t->id == SCREEN_MAIN && row == 0 && !t->machine->board.cpm_decoding;
}

static void render(const struct transcript *t, const struct screen *screen, int row,
                   struct bytes *line)
{
    bytes_truncate(line, 0);
    glyphs_append_row(line, screen, row, t->glyphs);
}

/* Go on from the part that is out already; or start again, if that has since been changed. */
static void put(struct transcript *t, const struct bytes *line)
{
    size_t done = t->shown.size;

    if (strncmp(bytes_text(line), bytes_text(&t->shown), done) != 0) {
        bytes_push(t->output, '\n');
        done = 0;
    }
    bytes_append(t->output, bytes_text(line) + done, line->size - done);
    bytes_truncate(&t->shown, 0);
}

/* A row that has been put out is not put out again unless it has changed. */
static void finish_row(struct transcript *t, const struct screen *screen, int row, bool even_blank)
{
    struct bytes line = {0};

    render(t, screen, row, &line);
    bytes_push(&line, '\n');
    if (t->shown.size > 0 || ((line.size > 1 || even_blank) &&
                              strcmp(bytes_text(&line), bytes_text(&t->sent[row])) != 0)) {
        put(t, &line);
        bytes_free(&t->sent[row]);
        t->sent[row] = line;
    } else {
        bytes_free(&line);
    }
}

/* Finish the open line, and the blank ones that the cursor has passed on its way down to `end`. */
static void finish_down_to(struct transcript *t, const struct screen *screen, int end)
{
    if (t->open_row != NO_ROW)
        finish_row(t, screen, t->open_row, end > t->open_row);
    for (int row = t->open_row + 1; t->open_row != NO_ROW && row < end; row++)
        finish_row(t, screen, row, true);
    if (t->title_written)
        finish_row(t, screen, 0, false);
    t->title_written = false;
    t->open_row = NO_ROW;
}

static void follow_scroll(struct transcript *t, const struct screen *screen)
{
    if (t->scrolled) {
        finish_down_to(t, screen, screen->rows - 1);
        t->open_row = screen->rows - 1;
    }
    t->scrolled = false;
}

static void printed(struct transcript *t, int row)
{
    struct screen screen;

    if (is_title(t, row)) {
        t->title_written = true;
    } else if (row != t->open_row) {
        screen_capture(t->machine, t->id, &screen);
        follow_scroll(t, &screen);
        if (row != t->open_row)
            finish_down_to(t, &screen, row);
        t->open_row = row;
    }
}

static bool has_scrolled(const struct transcript *t, const struct screen *after, int top)
{
    int last = after->rows - 1;
    bool moved = false;

    for (int row = top; row < last; row++) {
        if (!(t->burst_rows >> row & 1) ||
            memcmp(after->cell[row], t->before.cell[row + 1], sizeof *after->cell) != 0)
            return false;
        moved |= memcmp(after->cell[row], t->before.cell[row], sizeof *after->cell) != 0;
    }
    /* A blank screen looks the same scrolled or cleared. */
    return !is_title(t, top) && (moved || t->scrolled || t->open_row == last);
}

static void moved_rows(struct transcript *t, int top)
{
    struct screen after;

    screen_capture(t->machine, t->id, &after);
    follow_scroll(t, &t->before);
    if (has_scrolled(t, &after, top)) {
        int last = after.rows - 1;

        t->scrolled = t->open_row == last;
        if (!t->scrolled)
            finish_down_to(t, &t->before, after.rows);
        bytes_free(&t->sent[top]);
        memmove(&t->sent[top], &t->sent[top + 1], (size_t)(last - top) * sizeof *t->sent);
        t->sent[last] = (struct bytes){0};
        t->open_row = last - t->scrolled;
        return;
    }
    finish_down_to(t, &t->before, NO_ROW);
    for (int row = top; row < after.rows; row++) {
        if (memcmp(after.cell[row], t->before.cell[row], sizeof *after.cell) != 0) {
            bytes_free(&t->sent[row]);
            if (row != t->last_row || is_title(t, row) || t->last_column == after.columns - 1)
                finish_row(t, &after, row, false);
            else
                t->open_row = row; /* NASBUG goes straight on from clearing to printing */
        }
    }
}

static int top_of_burst(const struct transcript *t)
{
    int top = 0;

    while (t->burst_rows && !(t->burst_rows >> top & 1))
        top++;
    return top;
}

static void end_burst(struct transcript *t)
{
    int top = top_of_burst(t);

    if (t->burst_rows >> top == 1)
        printed(t, top);
    else if (t->burst_rows)
        moved_rows(t, top);
    t->burst_rows = 0;
    t->burst_size = 0;
}

static bool burst_is_over(const struct transcript *t)
{
    uint64_t gap = t->machine->cpu.m1 - t->written_m1;

    return gap > (t->burst_size >= LONG_BURST ? LOOSE_GAP : TIGHT_GAP);
}

/* Back up in a row that this burst has been through: a scroll has run on into what follows. */
static bool starts_again(const struct transcript *t, int row)
{
    struct screen screen;

    if (t->burst_size < LONG_BURST || row >= t->last_row || !(t->burst_rows >> row & 1))
        return false;
    if (row < t->last_row - 1)
        return true;
    screen_capture(t->machine, t->id, &screen);
    return has_scrolled(t, &screen, top_of_burst(t));
}

static void uncover(const struct transcript *t, struct screen *screen)
{
    if (t->last_row != NO_ROW)
        screen->cell[t->last_row][t->last_column] = t->covered;
}

/* The screen without the firmware's cursor, which is the last thing that it draws. */
static void capture_text(const struct transcript *t, struct screen *screen)
{
    screen_capture(t->machine, t->id, screen);
    if (t->last_row != NO_ROW && screen->cell[t->last_row][t->last_column] == CURSOR)
        uncover(t, screen);
}

static void finish(struct transcript *t)
{
    struct screen screen;

    end_burst(t);
    if (t->open_row == NO_ROW && !t->title_written)
        return;
    capture_text(t, &screen);
    follow_scroll(t, &screen);
    finish_down_to(t, &screen, NO_ROW);
}

static void written(void *context, enum access access, uint16_t offset, uint8_t value)
{
    struct transcript *t = context;
    const struct machine *m = t->machine;

    int row;
    int column;
    bool shows = screen_position(m, t->id, offset, &row, &column);

    (void)access;
    (void)value;
    if (*t->writer != t)
        finish(*t->writer);
    *t->writer = t;
    if (burst_is_over(t) || (shows && starts_again(t, row)))
        end_burst(t);
    if (t->burst_size == 1) {
        screen_capture(t->machine, t->id, &t->before);
        uncover(t, &t->before);
    }
    t->burst_size += t->burst_size < LONG_BURST;
    t->written_m1 = m->cpu.m1;
    t->written_t = m->cpu.t;
    t->last_row = shows ? row : NO_ROW;
    t->last_column = column;
    t->covered = screen_memory(m, t->id)[offset];
    if (shows)
        t->burst_rows |= 1U << row;
}

void transcript_start(struct transcript *t, struct machine *m, unsigned id, enum glyph_style glyphs,
                      struct transcript **writer, struct bytes *output)
{
    *t = (struct transcript){
        .machine = m,
        .glyphs = glyphs,
        .id = id,
        .writer = writer,
        .output = output,
        .probe = {.accesses = ACCESS_VIDEO, .screen = id, .notify = written, .context = t},
        .last_row = NO_ROW,
        .open_row = NO_ROW,
    };
    *writer = *writer ? *writer : t;
    machine_attach(m, &t->probe);
}

void transcript_update(struct transcript *t, bool unfinished)
{
    struct bytes line = {0};
    struct screen screen;

    if (burst_is_over(t))
        end_burst(t);
    if (!unfinished || t->open_row == NO_ROW)
        return;
    capture_text(t, &screen);
    follow_scroll(t, &screen);
    if (t->sent[t->open_row].size > 0)
        return;
    render(t, &screen, t->open_row, &line);
    put(t, &line);
    bytes_free(&t->shown);
    t->shown = line;
}

void transcript_end(struct transcript *t)
{
    finish(t);
    machine_detach(t->machine, &t->probe);
    bytes_free(&t->shown);
    for (size_t row = 0; row < COUNT(t->sent); row++)
        bytes_free(&t->sent[row]);
}

#include "term/dots.h"

#include <stdlib.h>
#include <string.h>

#include "video/inline_image.h"

#define ASK_CELL_SIZE  "\033[16t"
#define ASK_ATTRIBUTES "\033[c" /* which every terminal answers, so it goes last */

enum {
    PATIENCE = 500, /* for that answer, before a protocol that was named is taken on trust */
    LINGER = 2000,  /* so that a character which blinks does not switch it to and fro */
    USUAL_CELL_WIDTH = 8,
    USUAL_CELL_HEIGHT = 16,
    LARGEST_CELL = 200,
};

/* Choosing */

void dots_switch(struct dots *d)
{
    d->key = d->in_use ? SWITCHED_OFF : SWITCHED_ON;
    d->told = false;
}

static bool term_is(const char *family)
{
    const char *type = getenv("TERM");

    return type && strncmp(type, family, strlen(family)) == 0;
}

/* TMUX does not cross SSH or sudo, and TERM may have been set to anything. */
static bool environment_is_tmux(void)
{
    const char *server = getenv("TMUX");

    return (server && *server) || term_is("tmux") || term_is("screen");
}

/* These would show the question, or take it for a title. */
static bool may_ask_of_kitty(const struct dots *d)
{
    return d->choice != DOTS_SIXEL && !environment_is_tmux() && !term_is("linux") &&
           !term_is("vt") && !term_is("ansi") && !term_is("cons");
}

static enum dots_choice usable_protocol(const struct dots *d)
{
    bool named = d->choice == DOTS_SIXEL || (d->choice == DOTS_KITTY && may_ask_of_kitty(d));

    if (!d->answered)
        return named && d->overdue ? d->choice : DOTS_OFF;
    if (d->cell_width == 0 && !named)
        return DOTS_OFF;
    if (d->has_kitty && d->choice != DOTS_SIXEL)
        return DOTS_KITTY;
    return d->has_sixel && d->choice != DOTS_KITTY ? DOTS_SIXEL : DOTS_OFF;
}

/* Why the screen is not as the user may have hoped, once the terminal has had its say; or NULL. */
static const char *excuse(const struct dots *d, bool asked_for)
{
    if (d->in_tmux && usable_protocol(d) == DOTS_SIXEL)
        return asked_for ? "If tmux shows plus signs, it has found no sixel: press Ctrl-\\ d."
                         : "If the terminal around tmux has sixel, Ctrl-\\ d shows the real dots.";
    if (!asked_for || d->in_use)
        return NULL;
    if (!d->answered)
        return "This terminal has not said that it can show dots, so the screen stays as text.";
    if (d->choice == DOTS_SIXEL)
        return "This terminal has no sixel, so the screen stays as text. Try --dots kitty.";
    if (d->choice == DOTS_KITTY && d->has_sixel)
        return "This terminal has only sixel, so the screen stays as text. Try --dots sixel.";
    return "This terminal offers no way to show dots, so the screen stays as text.";
}

const char *dots_decide(struct dots *d, bool needed, int64_t now, struct bytes *question)
{
    bool asked_for = d->key == SWITCHED_ON ||
                     (d->key == AS_CHOSEN && (d->choice == DOTS_SIXEL || d->choice == DOTS_KITTY));

    d->needed_until = needed ? now + LINGER : d->needed_until;

    bool wanted =
        asked_for || (d->key == AS_CHOSEN && d->choice == DOTS_AUTO && now < d->needed_until);
    if (wanted && !d->asked) {
        bytes_printf(question, "%s" ASK_CELL_SIZE ASK_ATTRIBUTES,
                     may_ask_of_kitty(d) ? KITTY_QUERY : "");
        d->asked = true;
        d->asked_at = now;
        d->in_tmux = environment_is_tmux();
    }
    d->overdue = d->asked && now - d->asked_at >= PATIENCE;
    d->in_use = wanted && usable_protocol(d) != DOTS_OFF && (asked_for || !d->in_tmux);
    if (d->in_use && d->cell_width == 0) {
        d->cell_width = USUAL_CELL_WIDTH;
        d->cell_height = USUAL_CELL_HEIGHT;
    }
    if (!wanted || d->told || !(d->answered || d->overdue))
        return NULL;

    const char *notice = excuse(d, asked_for);
    d->told = notice != NULL;
    return notice;
}

int64_t dots_deadline(const struct dots *d)
{
    return d->asked && !d->answered && !d->overdue ? d->asked_at + PATIENCE : INT64_MAX;
}

bool dots_hear(struct dots *d, struct key_event event)
{
    int height = (int)(event.key >> 16);
    int width = (int)(event.key & 0xFFFF);

    if (event.symbol == SYM_CELL_SIZE && MIN(width, height) > 0 &&
        MAX(width, height) <= LARGEST_CELL) {
        d->cell_width = width;
        d->cell_height = height;
    }
    d->has_kitty |= event.symbol == SYM_KITTY_GRAPHICS;
    d->has_sixel |= event.symbol == SYM_ATTRIBUTES && (event.key & OFFERS_SIXEL);
    d->in_tmux |= event.symbol == SYM_ATTRIBUTES && (event.key & LIKE_TMUX);
    d->answered |= event.symbol == SYM_ATTRIBUTES;
    return event.symbol == SYM_CELL_SIZE || event.symbol == SYM_KITTY_GRAPHICS ||
           event.symbol == SYM_ATTRIBUTES;
}

/* Sending */

/* A long reply or a notice may cover a row. */
static int uncovered(const struct canvas *canvas, int row)
{
    const struct inset *inset = &canvas->inset;
    const struct cell *cell = &canvas->cell[(inset->row + row) * canvas->columns + inset->column];
    int count = 0;

    while (count < inset->columns && cell[count].ink == INK_PICTURE)
        count++;
    return count;
}

bool dots_must_wipe(const struct dots *d, const struct canvas *canvas)
{
    if (d->protocol == DOTS_AUTO)
        return false;
    if (memcmp(&d->shown, &canvas->inset, sizeof d->shown) != 0)
        return true;
    for (int row = 0; row < d->shown.rows; row++)
        if (uncovered(canvas, row) < d->strip[row].columns)
            return true;
    return false;
}

/* Clearing the screen is enough for sixel. */
const char *dots_wiper(const struct dots *d)
{
    return d->protocol == DOTS_KITTY ? KITTY_DELETE_ALL : "";
}

void dots_forget(struct dots *d)
{
    for (int row = 0; row < d->shown.rows; row++)
        bytes_free(&d->strip[row].dots);
    free(d->strip);
    d->strip = NULL;
    d->shown = (struct inset){0};
    d->protocol = DOTS_AUTO;
}

void dots_free(struct dots *d)
{
    dots_forget(d);
    bytes_free(&d->pixels.dots);
}

static struct cutting cutting_of(const struct dots *d, int row, int rows)
{
    const struct inset *inset = &d->shown;

    return (struct cutting){
        inset->scale_x, inset->scale_y, row * inset->cell_height,
        MIN(d->strip[row].columns * inset->cell_width, inset->width * inset->scale_x),
        MIN(rows * inset->cell_height, inset->height * inset->scale_y - row * inset->cell_height)};
}

/* Keep the strip's lines of the raster. True if they are not those that it had. */
static bool keep_dots(struct strip *strip, const struct raster *r, struct cutting cut)
{
    int first = cut.top / cut.scale_y;
    int lines = (cut.top + cut.height - 1) / cut.scale_y + 1 - first;
    size_t size = (size_t)lines * (size_t)raster_stride(r);
    bool same = strip->dots.size == size * (size_t)r->planes;

    for (int plane = 0; same && plane < r->planes; plane++)
        same = memcmp(strip->dots.data + size * (size_t)plane, raster_line(r, plane, first),
                      size) == 0;
    if (!same)
        bytes_truncate(&strip->dots, 0);
    for (int plane = 0; !same && plane < r->planes; plane++)
        bytes_append(&strip->dots, raster_line(r, plane, first), size);
    return !same;
}

bool dots_find_changes(struct dots *d, const struct canvas *canvas, bool disturbed)
{
    bool any = false;

    if (canvas->inset.rows > 0 && !d->strip) {
        d->shown = canvas->inset;
        d->strip = allocate((size_t)d->shown.rows * sizeof *d->strip);
        d->protocol = usable_protocol(d);
    }
    for (int row = 0; row < d->shown.rows; row++) {
        struct strip *strip = &d->strip[row];
        int columns = uncovered(canvas, row);

        strip->sent &= !disturbed && columns == strip->columns;
        strip->columns = columns;
        strip->sent &= !keep_dots(strip, canvas->raster, cutting_of(d, row, 1));
        strip->sent |= columns == 0;
        any |= !strip->sent;
    }
    return any;
}

/* Widen a strip to all those around it that make one rectangle with it. Returns their number. */
static int join_strips(const struct dots *d, int *row)
{
    int columns = d->strip[*row].columns;
    int end = *row + 1;

    while (*row > 0 && d->strip[*row - 1].columns == columns)
        --*row;
    while (end < d->shown.rows && d->strip[end].columns == columns)
        end++;
    return end - *row;
}

/* They take turns, so that on a slow link the lower rows are not left out for ever. */
bool dots_take_strip(struct dots *d, const struct canvas *canvas, struct bytes *out)
{
    struct diag quiet = {0};

    for (int i = 0; i < d->shown.rows; i++) {
        int row = (d->next_strip + i) % d->shown.rows;

        if (d->strip[row].sent)
            continue;

        int rows = d->in_tmux && d->protocol == DOTS_SIXEL ? join_strips(d, &row) : 1;
        raster_cut(&d->pixels, canvas->raster, cutting_of(d, row, rows));
        bytes_printf(out, "\0337\033[%d;%dH", d->shown.row + row + 1, d->shown.column + 1);
        if (d->protocol == DOTS_SIXEL)
            sixel_append(&d->pixels, out);
        else
            kitty_append(&d->pixels, (unsigned)row + 1, out, &quiet);
        bytes_printf(out, "\0338");
        for (d->next_strip = row; d->next_strip < row + rows; d->next_strip++)
            d->strip[d->next_strip].sent = true;
        return true;
    }
    d->next_strip = 0;
    return false;
}

#include "term/canvas.h"

#include <stdlib.h>
#include <wchar.h>

#include "base/base.h"
#include "base/text.h"

/* The cells that it takes; or 0 or less if it cannot be shown. */
static int cells_of(uint32_t glyph)
{
    return (glyph >= ' ' && glyph <= '~') || is_colour_cell(glyph) ? 1 : wcwidth((wchar_t)glyph);
}

int glyph_width(uint32_t glyph)
{
    return cells_of(glyph) == 2 ? 2 : 1;
}

int text_width(const char *utf8)
{
    int width = 0;

    while (*utf8)
        width += glyph_width(utf8_next(&utf8));
    return width;
}

void canvas_reset(struct canvas *c, int rows, int columns)
{
    size_t count = (size_t)rows * (size_t)columns;
    struct cell *cell = reallocate(c->cell, count * sizeof *cell);

    *c = (struct canvas){.rows = rows, .columns = columns, .cursor_row = -1, .cell = cell};
    for (size_t i = 0; i < count; i++)
        cell[i] = (struct cell){' ', INK_PLAIN};
}

void canvas_free(struct canvas *c)
{
    free(c->cell);
    *c = (struct canvas){0};
}

int canvas_put(struct canvas *c, int row, int column, uint32_t glyph, enum ink ink)
{
    int cells = cells_of(glyph);
    int width = cells == 2 ? 2 : 1;

    if (row >= 0 && row < c->rows && column >= 0 && column + width <= c->columns) {
        struct cell *cell = &c->cell[row * c->columns + column];

        cell[width - 1] = (struct cell){0, ink};
        cell[0] = (struct cell){cells > 0 ? glyph : '?', ink};
    }
    return column + width;
}

int canvas_fill(struct canvas *c, int row, int column, int count, uint32_t glyph, enum ink ink)
{
    while (count-- > 0)
        column = canvas_put(c, row, column, glyph, ink);
    return column;
}

int canvas_text(struct canvas *c, int row, int column, const char *utf8, enum ink ink)
{
    while (*utf8)
        column = canvas_put(c, row, column, utf8_next(&utf8), ink);
    return column;
}

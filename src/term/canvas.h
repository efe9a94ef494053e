/* A picture of the terminal. Nothing but printable characters can be put on it. */
#ifndef TERM_CANVAS_H
#define TERM_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

enum ink {
    INK_PLAIN,
    INK_INVERSE,
    INK_BOLD,
    INK_FAINT,
    INK_LAMP,
    INK_PICTURE, /* a blank, over which dots are to go */
};

struct cell {
    uint32_t glyph; /* 0 in the right half of a wide character */
    enum ink ink;
};

/* Where a raster is drawn as dots. All zeros is nowhere. */
struct inset {
    int row, column, rows, columns;
    int width, height; /* the raster's */
    int scale_x, scale_y;
    int cell_width, cell_height; /* in pixels */
};

/* All zeros is one of no size. */
struct canvas {
    int rows, columns;
    int cursor_row, cursor_column; /* the row is -1 to hide it */
    struct cell *cell;
    struct inset inset;
    const struct raster *raster;
};

/* Blank it, at that size. */
void canvas_reset(struct canvas *c, int rows, int columns);
void canvas_free(struct canvas *c);

/* These cut off what does not fit, and return the column after what they drew. */
int canvas_put(struct canvas *c, int row, int column, uint32_t glyph, enum ink ink);
int canvas_fill(struct canvas *c, int row, int column, int count, uint32_t glyph, enum ink ink);
int canvas_text(struct canvas *c, int row, int column, const char *utf8, enum ink ink);

/* The columns that they would take. */
int glyph_width(uint32_t glyph);
int text_width(const char *utf8);

#endif

/* The guest's picture in the window where text will not do: as dots, or as coloured blocks. */
#ifndef TERM_PAINT_PICTURE_H
#define TERM_PAINT_PICTURE_H

#include "board/screen.h"
#include "term/canvas.h"

/* A part of the canvas. */
struct area {
    int row, column, rows, columns;
};

/*
 * The cells that a raster takes as dots, at the whole-number scale that is nearest to `usual`
 * columns and leaves room for the prompt and the panel. Its `rows` are 0 if the canvas is too
 * small.
 */
struct inset inset_plan(const struct canvas *c, const struct raster *r, int usual, int cell_width,
                        int cell_height);

/* In the middle of the area, if that has room. */
void paint_inset(struct canvas *c, struct inset inset, const struct raster *r, struct area area);

/* Two blocks to a cell. */
void paint_blocks(struct canvas *c, const struct raster *r, struct area area);

#endif

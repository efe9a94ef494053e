/* A raster made larger, for a terminal's pixels; or smaller, for its cells. */
#ifndef VIDEO_SCALE_H
#define VIDEO_SCALE_H

#include "board/raster.h"

/* A part of a raster, from its left edge, once each dot has been made `scale_x` by `scale_y`. */
struct cutting {
    int scale_x, scale_y;
    int top, width, height; /* in pixels */
};

void raster_cut(struct raster *to, const struct raster *from, struct cutting cut);

/* The colour cell that stands for a part of a raster, which is cut into `columns` by `rows`. */
uint32_t raster_colour_cell(const struct raster *r, int columns, int rows, int column, int row);

#endif

/* A picture with a byte for each pixel, as image formats want it. */
#ifndef VIDEO_BITMAP_H
#define VIDEO_BITMAP_H

#include "board/raster.h"

/* All zeros is one of no size. */
struct bitmap {
    int width, height;
    bool in_colour;
    struct bytes pixels; /* each an enum colour, from the top down */
};

/* A part of a raster, from its left edge, once each dot has been made `scale_x` by `scale_y`. */
struct cutting {
    int scale_x, scale_y;
    int top, width, height; /* in pixels */
};

void bitmap_cut(struct bitmap *b, const struct raster *r, struct cutting cut);

/* The colour that stands for a block of a raster, which is cut into `columns` by `rows` of them. */
uint8_t raster_block_colour(const struct raster *r, int columns, int rows, int column, int row);

#endif

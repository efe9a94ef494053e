/* A picture as the video hardware makes it: a bit for each dot, in one plane or in three. */
#ifndef BOARD_RASTER_H
#define BOARD_RASTER_H

#include "base/bytes.h"

enum colour {
    COLOUR_RED = 1,
    COLOUR_GREEN = 2,
    COLOUR_BLUE = 4,
    COLOUR_WHITE = 7,
    COLOURS = 8,
    COLOUR_PLANES = 3,
};

/* All zeros is one of no size. */
struct raster {
    int width, height;
    int planes;        /* 1 for white on black; else red, green and blue */
    struct bytes dots; /* plane after plane, from the top down, with the highest bit leftmost */
};

/* Make it dark, at that size. */
void raster_reset(struct raster *r, int width, int height, int planes);

/* The bytes of a line. */
static inline int raster_stride(const struct raster *r)
{
    return (r->width + 7) / 8;
}

static inline uint8_t *raster_line(const struct raster *r, int plane, int y)
{
    return r->dots.data + (plane * r->height + y) * raster_stride(r);
}

static inline uint8_t raster_colour(const struct raster *r, int x, int y)
{
    unsigned colour = 0;

    for (int plane = 0; plane < r->planes; plane++)
        colour |= (raster_line(r, plane, y)[x / 8] >> (7 - x % 8) & 1U) << plane;
    return (uint8_t)(r->planes == 1 ? colour * COLOUR_WHITE : colour);
}

#endif

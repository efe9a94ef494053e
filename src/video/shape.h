/* How unlike two glyphs are, leaving aside their sizes and their places in the cell. */
#ifndef VIDEO_SHAPE_H
#define VIDEO_SHAPE_H

#include <stdint.h>

enum {
    SHAPE_COLUMNS = 8,
    SHAPE_ROWS = 16,
};

/* The smallest box that holds a glyph's lit dots. */
struct shape {
    const uint8_t *dots; /* the box's top row, in the glyph, which has to outlive it */
    int left, top, width, height;
};

/* A shape squeezed into 8 rows, a byte to each, for a rough comparison. */
struct sketch {
    uint64_t lit, near;
};

/* A shape's rows or its columns, each stretched to a standard length. */
struct slices {
    int count;
    uint64_t lit[SHAPE_ROWS], far[SHAPE_ROWS];
    int strokes[SHAPE_ROWS];
};

struct portrait {
    struct slices rows, columns;
};

int count_dots(uint64_t dots);

/* At least one of the dots must be lit. */
struct shape shape_of(const uint8_t dots[SHAPE_ROWS]);

/* Quick and rough. Only sketches of the same width are comparable. */
struct sketch shape_sketch(const struct shape *shape, int width);
int sketch_distance(struct sketch a, struct sketch b);

/* Slow and careful: 0 for the same shape, and some hundreds for unrelated ones. */
void shape_portray(const struct shape *shape, struct portrait *portrait);
int portrait_distance(const struct portrait *a, const struct portrait *b);

#endif

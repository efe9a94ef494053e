#include "video/scale.h"

#include <string.h>

#include "base/text.h"

enum {
    LEAST_LIT = 16 /* one dot in so many lights a block, so that a line drawing can be seen */
};

static void widen(uint8_t *to, int size, const uint8_t *from, int scale)
{
    for (int at = 0; at < size; at += scale, from++) {
        unsigned dots = *from;

        for (int x = at * 8; dots & 0xFF; dots <<= 1, x += scale)
            for (int n = x; (dots & 0x80) && n < MIN(x + scale, size * 8); n++)
                to[n / 8] |= (uint8_t)(0x80 >> n % 8);
    }
}

void raster_cut(struct raster *to, const struct raster *from, struct cutting cut)
{
    raster_reset(to, cut.width, cut.height, from->planes);

    int size = raster_stride(to);
    for (int plane = 0; plane < from->planes; plane++) {
        for (int y = 0; y < cut.height; y++) {
            const uint8_t *dots = raster_line(from, plane, (cut.top + y) / cut.scale_y);
            uint8_t *line = raster_line(to, plane, y);

            if (y > 0 && (cut.top + y) % cut.scale_y > 0)
                memcpy(line, line - size, (size_t)size);
            else if (cut.scale_x == 1)
                memcpy(line, dots, (size_t)size);
            else
                widen(line, size, dots, cut.scale_x);
        }
    }
}

static uint8_t block_colour(const struct raster *r, int columns, int rows, int column, int row)
{
    int count[COLOURS] = {0};
    int all = 0;
    int best = 1;

    for (int y = row * r->height / rows; y < (row + 1) * r->height / rows; y++)
        for (int x = column * r->width / columns; x < (column + 1) * r->width / columns; x++, all++)
            count[raster_colour(r, x, y)]++;
    for (int colour = 2; colour < COLOURS; colour++)
        best = count[colour] > count[best] ? colour : best;
    return count[best] > 0 && (all - count[0]) * LEAST_LIT >= all ? (uint8_t)best : 0;
}

uint32_t raster_colour_cell(const struct raster *r, int columns, int rows, int column, int row)
{
    return colour_cell(block_colour(r, columns, 2 * rows, column, 2 * row),
                       block_colour(r, columns, 2 * rows, column, 2 * row + 1));
}

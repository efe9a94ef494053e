#include "video/bitmap.h"

#include <string.h>

enum {
    LEAST_LIT = 16 /* one dot in so many lights a block, so that a line drawing can be seen */
};

/* Most of a picture is dark, so the time goes only to the dots that are lit. */
static void cut_line(uint8_t *to, const struct raster *r, int y, struct cutting cut)
{
    for (int plane = 0; plane < r->planes; plane++) {
        const uint8_t *line = raster_line(r, plane, y);
        uint8_t colour = (uint8_t)(r->planes == 1 ? COLOUR_WHITE : 1 << plane);

        for (int byte = 0; byte < r->width / 8; byte++) {
            int x = byte * 8 * cut.scale_x;

            for (uint8_t dots = line[byte]; dots; dots = (uint8_t)(dots << 1), x += cut.scale_x)
                for (int n = x; (dots & 0x80) && n < MIN(x + cut.scale_x, cut.width); n++)
                    to[n] |= colour;
        }
    }
}

void bitmap_cut(struct bitmap *b, const struct raster *r, struct cutting cut)
{
    size_t size = (size_t)cut.width * (size_t)cut.height;

    bytes_truncate(&b->pixels, 0);
    memset(bytes_extend(&b->pixels, size), 0, size);
    b->width = cut.width;
    b->height = cut.height;
    b->in_colour = r->planes > 1;
    for (int y = 0; y < cut.height; y++) {
        uint8_t *to = b->pixels.data + y * cut.width;

        if (y > 0 && (cut.top + y) % cut.scale_y > 0)
            memcpy(to, to - cut.width, (size_t)cut.width);
        else
            cut_line(to, r, (cut.top + y) / cut.scale_y, cut);
    }
}

uint8_t raster_block_colour(const struct raster *r, int columns, int rows, int column, int row)
{
    int count[COLOURS] = {0};
    int all = 0;
    uint8_t best = 1;

    for (int y = row * r->height / rows; y < (row + 1) * r->height / rows; y++)
        for (int x = column * r->width / columns; x < (column + 1) * r->width / columns; x++, all++)
            count[raster_colour(r, x, y)]++;
    for (uint8_t colour = 2; colour < COLOURS; colour++)
        best = count[colour] > count[best] ? colour : best;
    return count[best] > 0 && (all - count[0]) * LEAST_LIT >= all ? best : 0;
}

#include "video/inline_image.h"

#include <stdlib.h>

#include "video/picture.h"

enum {
    BAND = 6,
    EMPTY_SIXEL = '?',
    SHORTEST_RUN = 4,
    KITTY_CHUNK = 3072, /* bytes, which are 4096 in base 64 */
};

/* Sixel */

static void append_runs(const uint8_t *sixels, int width, struct bytes *out)
{
    while (width > 0 && sixels[width - 1] == 0)
        width--;

    char *start = (char *)bytes_extend(out, (size_t)width);
    char *to = start;
    for (int x = 0, end; x < width; x = end) {
        for (end = x + 1; end < width && sixels[end] == sixels[x];)
            end++;
        if (end - x >= SHORTEST_RUN) {
            *to++ = '!';
            for (int place = 10000; place > 0; place /= 10)
                if (end - x >= place)
                    *to++ = (char)('0' + (end - x) / place % 10);
        }
        for (int n = end - x >= SHORTEST_RUN ? 1 : end - x; n > 0; n--)
            *to++ = (char)(EMPTY_SIXEL + sixels[x]);
    }
    bytes_truncate(out, out->size - (size_t)(width - (to - start)));
}

/* Which of eight dots have that colour. */
static unsigned dots_of(const struct raster *r, int colour, int byte, int y)
{
    unsigned dots = 0xFF;

    for (int plane = 0; plane < r->planes; plane++)
        dots &= raster_line(r, plane, y)[byte] ^ (colour >> plane & 1 ? 0U : 0xFFU);
    return dots;
}

/* Turn a band's lines into columns. False if it has none of that colour. */
static bool find_sixels(const struct raster *r, int colour, int top, int lines, uint8_t *sixels)
{
    uint64_t any = 0;

    for (int byte = 0; byte < raster_stride(r); byte++) {
        uint64_t columns = 0; /* a byte for each, with the leftmost lowest */

        for (int line = 0; line < lines; line++)
            columns |= (dots_of(r, colour, byte, top + line) * 0x8040201008040201U >> 7 &
                        0x0101010101010101U)
                       << line;
        for (int x = 0; x < 8; x++)
            *sixels++ = (uint8_t)(columns >> 8 * x);
        any |= columns;
    }
    return any;
}

/*
 * Black goes under all of each band, in one run, and the other colours over that. The registers are
 * numbered with no gap, which tmux would fill with definitions that make xterm drop the image.
 */
void sixel_append(const struct raster *r, struct bytes *out)
{
    uint8_t *sixels = allocate(8 * (size_t)raster_stride(r));
    int step = r->planes > 1 ? 1 : COLOUR_WHITE;

    bytes_printf(out, "\033P0;1;0q\"1;1;%d;%d", r->width, r->height);
    for (int colour = 0; colour < COLOURS; colour += step)
        bytes_printf(out, "#%d;2;%d;%d;%d", colour / step, colour & COLOUR_RED ? 100 : 0,
                     colour & COLOUR_GREEN ? 100 : 0, colour & COLOUR_BLUE ? 100 : 0);
    for (int top = 0; top < r->height; top += BAND) {
        int lines = MIN(BAND, r->height - top);

        bytes_printf(out, "%s#0!%d%c", top > 0 ? "-" : "", r->width,
                     EMPTY_SIXEL + (1 << lines) - 1);
        for (int colour = step; colour < COLOURS; colour += step) {
            if (find_sixels(r, colour, top, lines, sixels)) {
                bytes_append(out, (const char[]){'$', '#', (char)('0' + colour / step)}, 3);
                append_runs(sixels, r->width, out);
            }
        }
    }
    bytes_printf(out, "\033\\");
    free(sixels);
}

/* Kitty */

static void append_base64(const uint8_t *data, size_t size, struct bytes *out)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t *to = bytes_extend(out, (size + 2) / 3 * 4);

    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;

        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? data[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            *to++ = (uint8_t)(at + i <= size ? digits[group >> (18 - 6 * i) & 0x3F] : '=');
    }
}

bool kitty_append(const struct raster *r, unsigned id, struct bytes *out, struct diag *diag)
{
    struct bytes png = {0};
    bool ok = picture_png(r, true, &png, diag);

    for (size_t at = 0; at < png.size; at += KITTY_CHUNK) {
        bytes_printf(out, "\033_G");
        if (at == 0)
            bytes_printf(out, "a=T,f=100,i=%u,p=1,C=1,", id);
        bytes_printf(out, "q=2,m=%d;", at + KITTY_CHUNK < png.size);
        append_base64(png.data + at, MIN(KITTY_CHUNK, png.size - at), out);
        bytes_printf(out, "\033\\");
    }
    bytes_free(&png);
    return ok;
}

#include "video/inline_image.h"

#include <stdlib.h>
#include <string.h>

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

/* Black goes under all of the band, in one run, and the other colours over that. */
static void append_band(const struct bitmap *b, int top, uint8_t *sixels, struct bytes *out)
{
    int lines = MIN(BAND, b->height - top);
    unsigned present = 0;

    bytes_printf(out, "%s#0!%d%c", top > 0 ? "-" : "", b->width, EMPTY_SIXEL + (1 << lines) - 1);
    for (int line = 0; line < lines; line++) {
        const uint8_t *pixel = b->pixels.data + (top + line) * b->width;

        for (int x = 0; x < b->width; x++) {
            if (pixel[x]) {
                sixels[pixel[x] * b->width + x] |= (uint8_t)(1 << line);
                present |= 1U << pixel[x];
            }
        }
    }
    for (int colour = 1; colour < COLOURS; colour++) {
        if (present >> colour & 1) {
            bytes_append(out, (const char[]){'$', '#', (char)('0' + colour)}, 3);
            append_runs(sixels + colour * b->width, b->width, out);
            memset(sixels + colour * b->width, 0, (size_t)b->width);
        }
    }
}

void sixel_append(const struct bitmap *b, struct bytes *out)
{
    uint8_t *sixels = allocate((size_t)b->width * COLOURS);

    bytes_printf(out, "\033P0;1;0q\"1;1;%d;%d", b->width, b->height);
    for (int colour = 0; colour < COLOURS; colour += b->in_colour ? 1 : COLOUR_WHITE)
        bytes_printf(out, "#%d;2;%d;%d;%d", colour, colour & COLOUR_RED ? 100 : 0,
                     colour & COLOUR_GREEN ? 100 : 0, colour & COLOUR_BLUE ? 100 : 0);
    for (int top = 0; top < b->height; top += BAND)
        append_band(b, top, sixels, out);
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

bool kitty_append(const struct bitmap *b, unsigned id, struct bytes *out, struct diag *diag)
{
    struct bytes png = {0};
    bool ok = picture_png(b, true, &png, diag);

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

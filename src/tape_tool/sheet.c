#include "tape_tool/sheet.h"

#include <png.h>

#include "base/text.h"
#include "formats/rom/font.h"

struct sheet sheet_new(int width, int height)
{
    return (struct sheet){width, height, allocate((size_t)width * (size_t)height)};
}

void sheet_fill(struct sheet *s, int x1, int y1, int x2, int y2, enum pen pen)
{
    int left = MAX(MIN(x1, x2), 0);
    int right = MIN(MAX(x1, x2), s->width - 1);
    int top = MAX(MIN(y1, y2), 0);
    int bottom = MIN(MAX(y1, y2), s->height - 1);

    for (int y = top; y <= bottom; y++)
        for (int x = left; x <= right; x++)
            s->dots[y * s->width + x] = (uint8_t)pen;
}

int sheet_text(struct sheet *s, int x, int y, const char *text, enum pen pen)
{
    for (; *text; x += LETTER_WIDTH) {
        uint32_t c = utf8_next(&text);
        const uint8_t *glyph = font_nascom + FONT_STRIDE * (size_t)(c >= ' ' && c <= '~' ? c : '?');

        for (int row = 0; row < LETTER_HEIGHT; row++)
            for (int column = 0; column < LETTER_WIDTH; column++)
                if (glyph[row] << column & 0x80)
                    sheet_fill(s, x + column, y + row, x + column, y + row, pen);
    }
    return x;
}

int text_width(const char *text)
{
    int width = 0;

    for (; *text; utf8_next(&text))
        width += LETTER_WIDTH;
    return width;
}

bool sheet_png(const struct sheet *s, struct bytes *png, struct diag *diag)
{
    static const uint8_t colours[PENS][3] = {
        [PEN_PAPER] = {255, 255, 255},    [PEN_TEXT] = {0, 0, 0},
        [PEN_FAINT] = {110, 110, 110},    [PEN_GRID] = {222, 222, 222},
        [PEN_LINE] = {0, 70, 150},        [PEN_BAND] = {170, 200, 235},
        [PEN_GOOD] = {70, 140, 210},      [PEN_DOUBT] = {240, 180, 0},
        [PEN_BAD] = {205, 20, 20},        [PEN_DOUBT_WASH] = {255, 246, 205},
        [PEN_BAD_WASH] = {255, 225, 225},
    };
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)s->width,
                       .height = (png_uint_32)s->height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = PENS};
    png_alloc_size_t size = 0;

    /* The first call only finds the size. */
    return (png_image_write_to_memory(&image, NULL, &size, 0, s->dots, 0, colours) &&
            png_image_write_to_memory(&image, bytes_extend(png, size), &size, 0, s->dots, 0,
                                      colours)) ||
           diag_fail(diag, "the picture cannot be made: %s", image.message);
}

#include "video/picture.h"

#include <png.h>

static void on_error(png_structp writer, png_const_charp cause)
{
    diag_fail(png_get_error_ptr(writer), "cannot make a PNG: %s", cause);
    png_longjmp(writer, 1);
}

static void on_warning(png_structp writer, png_const_charp text)
{
    diag_warn(png_get_error_ptr(writer), "PNG: %s", text);
}

static void on_write(png_structp writer, png_bytep data, size_t size)
{
    bytes_append(png_get_io_ptr(writer), data, size);
}

/* Without this, libpng would take the buffer for a FILE. */
static void on_flush(png_structp writer)
{
    (void)writer;
}

/* A line of three planes, as four bits to a dot. One plane is just as a row of one-bit grey. */
static const uint8_t *interleave(const struct raster *r, int y, uint8_t *row)
{
    static const uint8_t two_dots[] = {0x00, 0x01, 0x10, 0x11};

    for (int at = 0; at < 4 * raster_stride(r); at++) {
        row[at] = 0;
        for (int plane = 0; plane < COLOUR_PLANES; plane++)
            row[at] |= (uint8_t)(two_dots[raster_line(r, plane, y)[at / 4] >> (6 - at % 4 * 2) & 3]
                                 << plane);
    }
    return row;
}

static void write_image(png_structp writer, png_infop info, const struct raster *r, bool hasty)
{
    bool in_colour = r->planes > 1;
    png_color palette[COLOURS];

    for (int i = 0; i < COLOURS; i++)
        palette[i] = (png_color){i & COLOUR_RED ? 0xFF : 0, i & COLOUR_GREEN ? 0xFF : 0,
                                 i & COLOUR_BLUE ? 0xFF : 0};
    png_set_IHDR(writer, info, (uint32_t)r->width, (uint32_t)r->height, in_colour ? 4 : 1,
                 in_colour ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (in_colour)
        png_set_PLTE(writer, info, palette, COLOURS);
    if (hasty) {
        png_set_compression_level(writer, 1);
        png_set_compression_mem_level(writer, 2);
    }
    png_write_info(writer, info);

    uint8_t *row = png_malloc(writer, 4 * (size_t)raster_stride(r));
    for (int y = 0; y < r->height; y++)
        png_write_row(writer, in_colour ? interleave(r, y, row) : raster_line(r, 0, y));
    png_free(writer, row);
    png_write_end(writer, info);
}

/* libpng fails by jumping here, so this function has no variables of its own to lose. */
static bool try_write_image(png_structp writer, png_infop info, const struct raster *r, bool hasty)
{
    if (setjmp(png_jmpbuf(writer)))
        return false;
    write_image(writer, info, r, hasty);
    return true;
}

bool picture_png(const struct raster *r, bool hasty, struct bytes *png, struct diag *diag)
{
    size_t old_size = png->size;
    png_structp writer = png_create_write_struct(PNG_LIBPNG_VER_STRING, diag, on_error, on_warning);
    png_infop info = png_create_info_struct(writer);
    bool ok;

    if (info) {
        png_set_write_fn(writer, png, on_write, on_flush);
        ok = try_write_image(writer, info, r, hasty);
    } else {
        ok = diag_fail(diag, "cannot make a PNG: libpng did not start");
    }
    png_destroy_write_struct(&writer, &info);
    if (!ok)
        bytes_truncate(png, old_size);
    return ok;
}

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

static void write_image(png_structp writer, png_infop info, const struct bitmap *b, bool hasty)
{
    png_color palette[COLOURS];

    for (int i = 0; i < COLOURS; i++)
        palette[i] = (png_color){i & COLOUR_RED ? 0xFF : 0, i & COLOUR_GREEN ? 0xFF : 0,
                                 i & COLOUR_BLUE ? 0xFF : 0};
    png_set_IHDR(writer, info, (uint32_t)b->width, (uint32_t)b->height, b->in_colour ? 4 : 1,
                 b->in_colour ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (b->in_colour)
        png_set_PLTE(writer, info, palette, COLOURS);
    if (hasty) {
        png_set_compression_level(writer, 1);
        png_set_compression_mem_level(writer, 2);
    }
    png_write_info(writer, info);
    png_set_packing(writer);
    for (int row = 0; row < b->height; row++)
        png_write_row(writer, b->pixels.data + row * b->width);
    png_write_end(writer, info);
}

/* libpng fails by jumping here, so this function has no variables of its own to lose. */
static bool try_write_image(png_structp writer, png_infop info, const struct bitmap *b, bool hasty)
{
    if (setjmp(png_jmpbuf(writer)))
        return false;
    write_image(writer, info, b, hasty);
    return true;
}

bool picture_png(const struct bitmap *b, bool hasty, struct bytes *png, struct diag *diag)
{
    size_t old_size = png->size;
    png_structp writer = png_create_write_struct(PNG_LIBPNG_VER_STRING, diag, on_error, on_warning);
    png_infop info = png_create_info_struct(writer);
    bool ok;

    if (info) {
        png_set_write_fn(writer, png, on_write, on_flush);
        ok = try_write_image(writer, info, b, hasty);
    } else {
        ok = diag_fail(diag, "cannot make a PNG: libpng did not start");
    }
    png_destroy_write_struct(&writer, &info);
    if (!ok)
        bytes_truncate(png, old_size);
    return ok;
}

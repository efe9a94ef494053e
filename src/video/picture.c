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

/* A row of one-bit grey is laid out just as the dots are. */
static void write_image(png_structp writer, png_infop info, const uint8_t *dots, uint32_t width,
                        uint32_t height)
{
    png_set_IHDR(writer, info, width, height, 1, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(writer, info);
    for (size_t row = 0; row < height; row++)
        png_write_row(writer, dots + row * (width / 8));
    png_write_end(writer, info);
}

/* libpng fails by jumping here, so this function has no variables of its own to lose. */
static bool try_write_image(png_structp writer, png_infop info, const uint8_t *dots, int width,
                            int height)
{
    if (setjmp(png_jmpbuf(writer)))
        return false;
    write_image(writer, info, dots, (uint32_t)width, (uint32_t)height);
    return true;
}

bool picture_png(const uint8_t *dots, int width, int height, struct bytes *png, struct diag *diag)
{
    if (width <= 0 || width % 8 != 0 || height <= 0)
        return diag_fail(diag, "cannot make a PNG of %d by %d dots", width, height);

    size_t old_size = png->size;
    png_structp writer = png_create_write_struct(PNG_LIBPNG_VER_STRING, diag, on_error, on_warning);
    png_infop info = png_create_info_struct(writer);
    bool ok;

    if (info) {
        png_set_write_fn(writer, png, on_write, on_flush);
        ok = try_write_image(writer, info, dots, width, height);
    } else {
        ok = diag_fail(diag, "cannot make a PNG: libpng did not start");
    }
    png_destroy_write_struct(&writer, &info);
    if (!ok)
        bytes_truncate(png, old_size);
    return ok;
}

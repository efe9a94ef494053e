#include "video/picture.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "suite.h"

static const struct {
    int width, height, planes;
} sizes[] = {{8, 1, 1}, {384, 224, 1}, {640, 250, 1}, {392, 256, COLOUR_PLANES}};

START_TEST(libpng_reads_back_every_dot)
{
    int width = sizes[_i].width, height = sizes[_i].height;
    uint8_t *rgb = allocate(3 * width * height);
    uint64_t seed = 1;
    struct raster raster = {0};
    struct bytes png = {0}, again = {0};
    struct diag diag = {0};
    png_image image = {.version = PNG_IMAGE_VERSION};
    int wrong = 0;

    raster_reset(&raster, width, height, sizes[_i].planes);
    for (size_t i = 0; i < raster.dots.size; i++)
        raster.dots.data[i] = next_random(&seed);
    ck_assert(picture_png(&raster, false, &png, &diag));
    ck_assert(png_image_begin_read_from_memory(&image, png.data, png.size));
    ck_assert_int_eq(image.width, width);
    ck_assert_int_eq(image.height, height);
    image.format = PNG_FORMAT_RGB;
    ck_assert(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    for (int i = 0; i < width * height; i++) {
        for (int gun = 0; gun < 3; gun++) {
            const uint8_t *plane = raster_line(&raster, gun % raster.planes, 0);

            wrong += rgb[3 * i + gun] != (plane[i / 8] & 0x80 >> i % 8 ? 255 : 0);
        }
    }
    ck_assert_int_eq(wrong, 0);

    ck_assert(picture_png(&raster, false, &again, &diag));
    ck_assert_uint_eq(again.size, png.size);
    ck_assert_mem_eq(again.data, png.data, png.size);
    bytes_free(&again);
    bytes_free(&png);
    bytes_free(&raster.dots);
    free(rgb);
}
END_TEST

START_TEST(an_error_in_libpng_comes_back)
{
    const struct raster empty = {0};
    struct bytes png = {0};
    struct diag diag = {0};

    bytes_printf(&png, "kept");
    ck_assert(!picture_png(&empty, false, &png, &diag));
    ck_assert(strstr(diag.error, "cannot make a PNG: "));
    ck_assert_str_eq(bytes_text(&png), "kept");
    bytes_free(&png);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, libpng_reads_back_every_dot, 0, COUNT(sizes));
    tcase_add_test(tests, an_error_in_libpng_comes_back);
}

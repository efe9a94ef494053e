#include "video/picture.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "suite.h"

static const struct {
    int width, height;
} sizes[] = {{8, 1}, {384, 224}, {640, 250}}, bad_sizes[] = {{0, 1}, {8, 0}, {-8, 1}, {12, 1}};

START_TEST(libpng_reads_back_every_dot)
{
    int width = sizes[_i].width, height = sizes[_i].height;
    uint8_t *dots = allocate(width * height / 8);
    uint8_t *grey = allocate(width * height);
    uint64_t seed = 1;
    struct bytes png = {0}, again = {0};
    struct diag diag = {0};
    png_image image = {.version = PNG_IMAGE_VERSION};
    int wrong = 0;

    for (int i = 0; i < width * height / 8; i++)
        dots[i] = next_random(&seed);
    ck_assert(picture_png(dots, width, height, &png, &diag));
    ck_assert(png_image_begin_read_from_memory(&image, png.data, png.size));
    ck_assert_int_eq(image.width, width);
    ck_assert_int_eq(image.height, height);
    image.format = PNG_FORMAT_GRAY;
    ck_assert(png_image_finish_read(&image, NULL, grey, 0, NULL));
    for (int i = 0; i < width * height; i++)
        wrong += grey[i] != (dots[i / 8] & 0x80 >> i % 8 ? 255 : 0);
    ck_assert_int_eq(wrong, 0);

    ck_assert(picture_png(dots, width, height, &again, &diag));
    ck_assert_uint_eq(again.size, png.size);
    ck_assert_mem_eq(again.data, png.data, png.size);
    bytes_free(&again);
    bytes_free(&png);
    free(grey);
    free(dots);
}
END_TEST

START_TEST(a_bad_size_is_refused)
{
    const uint8_t dots[2] = {0};
    struct bytes png = {0};
    struct diag diag = {0};

    ck_assert(!picture_png(dots, bad_sizes[_i].width, bad_sizes[_i].height, &png, &diag));
    ck_assert(strstr(diag.error, "cannot make a PNG of "));
    ck_assert_uint_eq(png.size, 0);
}
END_TEST

START_TEST(an_error_in_libpng_comes_back)
{
    int height = PNG_USER_HEIGHT_MAX + 1;
    uint8_t *dots = allocate(height);
    struct bytes png = {0};
    struct diag diag = {0};

    bytes_printf(&png, "kept");
    ck_assert(!picture_png(dots, 8, height, &png, &diag));
    ck_assert(strstr(diag.error, "cannot make a PNG: "));
    ck_assert_str_eq(bytes_text(&png), "kept");
    bytes_free(&png);
    free(dots);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, libpng_reads_back_every_dot, 0, COUNT(sizes));
    tcase_add_loop_test(tests, a_bad_size_is_refused, 0, COUNT(bad_sizes));
    tcase_add_test(tests, an_error_in_libpng_comes_back);
}

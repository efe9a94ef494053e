#include "formats/rom/font.h"

#include <stdbool.h>
#include <string.h>

#include "base/base.h"
#include "suite.h"

static const struct font {
    const uint8_t *dots;
    int rows;
    int text_rows;
    int middle_pixel, bottom_pixel; /* the rows that they start on */
} fonts[] = {
    {font_nascom, FONT_STRIDE, 14, 5, 10},
    {font_vfc, FONT_VFC_ROWS, FONT_VFC_ROWS, 4, 7},
};

static const uint8_t *glyph(const struct font *font, int code)
{
    return font->dots + code * FONT_STRIDE;
}

/* -1 for a blank. */
static int last_lit_row(const struct font *font, int code)
{
    int row = FONT_STRIDE - 1;

    while (row >= 0 && !glyph(font, code)[row])
        row--;
    return row;
}

START_TEST(only_the_blank_characters_are_blank)
{
    const struct font *font = &fonts[_i];

    for (int code = 0; code < FONT_GLYPHS; code++) {
        bool blank = code == ' ' || code == 0xA0 || code == 0xC0 || (!code && _i == 1);

        ck_assert_msg((last_lit_row(font, code) < 0) == blank, "code %02X", code);
        ck_assert_int_lt(last_lit_row(font, code), font->rows);
    }
}
END_TEST

START_TEST(text_is_distinct_and_keeps_to_its_lines)
{
    const struct font *font = &fonts[_i];
    int baseline = last_lit_row(font, 'A');

    for (int code = '!'; code <= '~'; code++) {
        ck_assert_int_lt(last_lit_row(font, code), font->text_rows);
        for (int row = 0; row < font->rows; row++)
            ck_assert_msg(glyph(font, code)[row] < 0x80, "%c touches its neighbour", code);
        for (int other = 0; other < code; other++)
            ck_assert_mem_ne(glyph(font, code), glyph(font, other), FONT_STRIDE);
    }
    for (int code = 'a'; code <= 'z'; code++)
        ck_assert_int_eq(last_lit_row(font, code),
                         strchr("gjpqy", code) ? font->text_rows - 1 : baseline);
}
END_TEST

START_TEST(pixels_follow_the_bits_of_their_codes)
{
    const struct font *font = &fonts[_i];

    for (int code = 0xC0; code < FONT_GLYPHS; code++) {
        for (int row = 0; row < font->rows; row++) {
            int bits = code >> ((row >= font->middle_pixel) + (row >= font->bottom_pixel));

            ck_assert_int_eq(glyph(font, code)[row], (bits & 1 ? 0xF0 : 0) | (bits & 8 ? 0x0F : 0));
        }
    }
}
END_TEST

START_TEST(lines_are_arms_of_the_same_cross)
{
    static const char *const arms[] = {"rd",   "ld",  "ur", "ul",  "ud", "udr",
                                       "udlr", "udl", "lr", "ulr", "dlr"};
    const struct font *font = &fonts[_i];
    int middle = last_lit_row(font, 0x98);

    for (size_t i = 0; i < COUNT(arms); i++) {
        for (int row = 0; row < font->rows; row++) {
            int dots = strchr(arms[i], row < middle ? 'u' : 'd') ? 0x08 : 0;

            if (row == middle)
                dots = (strchr(arms[i], 'l') ? 0xF8 : 0x08) | (strchr(arms[i], 'r') ? 0x07 : 0);
            ck_assert_int_eq(glyph(font, 0x90 + i)[row], dots);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, only_the_blank_characters_are_blank, 0, COUNT(fonts));
    tcase_add_loop_test(tests, text_is_distinct_and_keeps_to_its_lines, 0, COUNT(fonts));
    tcase_add_loop_test(tests, pixels_follow_the_bits_of_their_codes, 0, COUNT(fonts));
    tcase_add_loop_test(tests, lines_are_arms_of_the_same_cross, 0, COUNT(fonts));
}

/* What a terminal shows for characters that a program has defined. */
#include <string.h>

#include "formats/rom/font.h"
#include "suite.h"
#include "video/lookalike.h"

START_TEST(a_letter_is_known_in_any_place_moved_or_inverted)
{
    const uint8_t *letter = font_nascom + _i * FONT_STRIDE;
    uint8_t dots[FONT_STRIDE] = {0};

    memcpy(dots + 1, letter, FONT_STRIDE - 1);
    ck_assert_uint_eq(lookalike_find(dots, FONT_STRIDE, 0x80).code, _i);
    for (int y = 0; y < FONT_STRIDE; y++)
        dots[y] = (uint8_t)~letter[y];

    struct lookalike like = lookalike_find(dots, FONT_STRIDE, 0xC5);
    ck_assert_uint_eq(like.code, _i);
    ck_assert(like.inverse);
}
END_TEST

START_TEST(pixels_are_known_in_any_place)
{
    uint8_t code = lookalike_find(font_nascom + _i * FONT_STRIDE, FONT_STRIDE, 'A').code;

    ck_assert_uint_eq(code, _i == 0xC0 ? ' ' : _i);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_letter_is_known_in_any_place_moved_or_inverted, 'A', 'Z' + 1);
    tcase_add_loop_test(tests, pixels_are_known_in_any_place, 0xC0, 0x100);
}

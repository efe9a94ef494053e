#include <locale.h>
#include <wchar.h>

#include "formats/rom/charset.h"
#include "suite.h"
#include "video/glyphs.h"

static uint32_t shown(int code, enum glyph_style style)
{
    struct screen screen = {.columns = 1, .rows = 1, .cell = {{(uint8_t)code}}};

    return glyph_at(&screen, 0, 0, style);
}

static void use_utf8(void)
{
    ck_assert(setlocale(LC_CTYPE, "C.UTF-8") || setlocale(LC_CTYPE, "en_US.UTF-8"));
}

START_TEST(every_glyph_is_one_printable_column)
{
    use_utf8();
    for (int code = 0; code < 0x100; code++) {
        ck_assert_int_eq(wcwidth((wchar_t)shown(code, GLYPHS_SEXTANT)), 1);
        ck_assert_int_eq(wcwidth((wchar_t)shown(code, GLYPHS_BRAILLE)), 1);
        ck_assert_uint_le(shown(code, GLYPHS_BRAILLE), 0xFFFF);
        ck_assert_uint_ge(shown(code, GLYPHS_ASCII), ' ');
        ck_assert_uint_le(shown(code, GLYPHS_ASCII), '~');
    }
}
END_TEST

START_TEST(only_the_blank_characters_look_blank)
{
    for (int code = 0; code < 0x100; code++)
        for (enum glyph_style style = GLYPHS_SEXTANT; style <= GLYPHS_ASCII; style++)
            ck_assert_int_eq(shown(code, style) == ' ',
                             code == ' ' || code == 0xA0 || code == 0xC0);
}
END_TEST

START_TEST(characters_have_their_shapes)
{
    static const struct {
        int code;
        uint32_t sextant, braille, ascii;
    } cases[] = {
        {0x00, 0x2395, 0x2395, '#'},  {0x1F, 0x25F3, 0x25F3, 'o'},   {0x23, 0xA3, 0xA3, '#'},
        {0x5E, 0x2191, 0x2191, '^'},  {0x7F, 0x25A8, 0x25A8, '#'},   {0x98, 0x2500, 0x2500, '-'},
        {0xB7, 0x1FBC5, 0x263A, 'A'}, {0xBF, 0x2663, 0x2663, 'C'},   {0xC1, 0x1FB00, 0x2801, '\''},
        {0xC7, 0x258C, 0x2847, '|'},  {0xC8, 0x1FB01, 0x2808, '\''}, {0xE4, 0x1FB2D, 0x28E4, '_'},
        {0xF8, 0x2590, 0x28B8, '|'},  {0xFE, 0x1FB3B, 0x28FE, '#'},  {0xFF, 0x2588, 0x28FF, '#'},
    };

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ck_assert_uint_eq(shown(cases[i].code, GLYPHS_SEXTANT), cases[i].sextant);
        ck_assert_uint_eq(shown(cases[i].code, GLYPHS_BRAILLE), cases[i].braille);
        ck_assert_uint_eq(shown(cases[i].code, GLYPHS_ASCII), cases[i].ascii);
    }
}
END_TEST

START_TEST(a_glyph_leads_back_to_a_code_that_looks_the_same)
{
    for (int code = 0; code < 0x100; code++) {
        for (enum glyph_style style = GLYPHS_SEXTANT; style <= GLYPHS_BRAILLE; style++) {
            uint32_t glyph = shown(code, style);

            if (glyph < 0x80)
                ck_assert_int_eq(charset_code(glyph), glyph);
            else
                ck_assert_uint_eq(shown(charset_code(glyph), style), glyph);
        }
    }
    ck_assert_int_eq(charset_code(0xA3), '#');
    ck_assert_int_eq(charset_code(0xE9), -1);
}
END_TEST

START_TEST(the_style_suits_the_locale_and_the_terminal)
{
    use_utf8();
    ck_assert_int_eq(glyphs_choose(GLYPHS_AUTO, NULL), GLYPHS_SEXTANT);
    ck_assert_int_eq(glyphs_choose(GLYPHS_AUTO, "xterm-256color"), GLYPHS_SEXTANT);
    ck_assert_int_eq(glyphs_choose(GLYPHS_AUTO, "vte-256color"), GLYPHS_SEXTANT);
    ck_assert_int_eq(glyphs_choose(GLYPHS_AUTO, "putty"), GLYPHS_BRAILLE);
    ck_assert_int_eq(glyphs_choose(GLYPHS_AUTO, "vt100"), GLYPHS_ASCII);
    ck_assert_int_eq(glyphs_choose(GLYPHS_AUTO, "linux"), GLYPHS_ASCII);

    ck_assert(setlocale(LC_CTYPE, "C"));
    ck_assert_int_eq(glyphs_choose(GLYPHS_AUTO, "xterm-256color"), GLYPHS_ASCII);
    ck_assert_int_eq(glyphs_choose(GLYPHS_BRAILLE, "vt100"), GLYPHS_BRAILLE);
}
END_TEST

START_TEST(a_row_loses_its_trailing_blanks)
{
    struct screen screen = {.columns = 6, .rows = 1, .cell = {{' ', '#', 0xC1, ' ', 0xA0, 0xC0}}};
    struct bytes text = {0};

    glyphs_append_row(&text, &screen, 0, GLYPHS_SEXTANT);
    ck_assert_str_eq(bytes_text(&text), " £\U0001FB00");
    bytes_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_glyph_is_one_printable_column);
    tcase_add_test(tests, only_the_blank_characters_look_blank);
    tcase_add_test(tests, characters_have_their_shapes);
    tcase_add_test(tests, a_glyph_leads_back_to_a_code_that_looks_the_same);
    tcase_add_test(tests, the_style_suits_the_locale_and_the_terminal);
    tcase_add_test(tests, a_row_loses_its_trailing_blanks);
}

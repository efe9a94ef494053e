#include "video/glyphs.h"

#include <langinfo.h>
#include <string.h>
#include <wchar.h>

#include "base/base.h"
#include "formats/rom/charset.h"
#include "formats/rom/font.h"

/* Codes 20-7E are themselves, so that text reads as it was typed. */
static const char ascii[FIRST_PIXELS + 1] = "#[+]~Xv^<>=vv<xo"
                                            "=oooox^+X|?ooooo"
                                            " !\"#$%&'()*+,-./"
                                            "0123456789:;<=>?"
                                            "@ABCDEFGHIJKLMNO"
                                            "PQRSTUVWXYZ[\\]^_"
                                            "`abcdefghijklmno"
                                            "pqrstuvwxyz{|}~#"
                                            "%%\\/\\/\\//\\\\/H=/\\"
                                            "++++|+++-++++~#8"
                                            " 423abgdupAE#~+/"
                                            "><V^YAAAo*@@SHDC";

/* Where the VFC card's own font differs. */
static const struct {
    uint8_t code;
    char ascii;
    wchar_t unicode;
} vfc_glyphs[] = {
    {0x00, ' ', L' '}, {0x7E, '~', L'~'}, {0x7F, '%', L'▒'}, {0x80, '_', L'▄'},  {0x81, '"', L'▀'},
    {0x8C, '|', L'▏'}, {0x8D, '|', L'▕'}, {0x8E, '+', L'┘'}, {0x8F, '+', L'└'},  {0x9E, '_', L'▁'},
    {0x9F, '+', L'⌜'}, {0xA1, '+', L'⌝'}, {0xA2, '+', L'⌞'}, {0xA3, '+', L'⌟'},  {0xA4, '<', L'<'},
    {0xA5, 'v', L'∨'}, {0xA6, '*', L'✦'}, {0xA7, 'X', L'╳'}, {0xA8, '+', L'⊢'},  {0xA9, '+', L'⊣'},
    {0xAA, '+', L'⊥'}, {0xAB, '+', L'⊤'}, {0xAC, '/', L'↗'}, {0xAD, '\\', L'↖'}, {0xAE, '\\', L'↘'},
    {0xAF, '/', L'↙'}, {0xB2, 'v', L'⇊'}, {0xB3, '^', L'⇈'},
};

/* By the rows that are lit, in a heavier stroke if both columns are. */
static uint32_t ascii_pixels(unsigned left, unsigned right)
{
    const char *shapes = left && right ? " \"-*_=o#" : " '-!.:;|";

    return (uint32_t)shapes[left | right];
}

static uint32_t glyph(uint8_t code, enum glyph_style style)
{
    if (style == GLYPHS_SEXTANT || style == GLYPHS_BRAILLE)
        return charset_unicode(code, style == GLYPHS_BRAILLE);
    return code >= FIRST_PIXELS ? ascii_pixels(code & 7U, code >> 3 & 7U) : (uint32_t)ascii[code];
}

bool glyphs_in_locale(enum glyph_style style)
{
    if (style != GLYPHS_ASCII && strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        return false;
    for (int code = 0; code < CODES; code++)
        if (wcwidth((wchar_t)glyph((uint8_t)code, style)) != 1)
            return false;
    return true;
}

/* No terminal can be asked what its font holds, so this goes by the family. */
static enum glyph_style best_for_terminal(const char *terminal)
{
    static const struct {
        const char *family;
        enum glyph_style best;
    } limits[] = {
        {"vt1", GLYPHS_ASCII},      {"vt2", GLYPHS_ASCII},     {"vt3", GLYPHS_ASCII},
        {"vt4", GLYPHS_ASCII},      {"vt5", GLYPHS_ASCII},     {"ansi", GLYPHS_ASCII},
        {"linux", GLYPHS_ASCII},    {"cons", GLYPHS_ASCII},    {"dumb", GLYPHS_ASCII},
        {"nsterm", GLYPHS_BRAILLE}, {"putty", GLYPHS_BRAILLE}, {"rxvt", GLYPHS_BRAILLE},
    };

    for (size_t i = 0; terminal && i < COUNT(limits); i++)
        if (strncmp(terminal, limits[i].family, strlen(limits[i].family)) == 0)
            return limits[i].best;
    return GLYPHS_SEXTANT;
}

enum glyph_style glyphs_choose(enum glyph_style wish, const char *terminal)
{
    if (wish != GLYPHS_AUTO)
        return wish;

    enum glyph_style best = best_for_terminal(terminal);

    if (best == GLYPHS_SEXTANT && glyphs_in_locale(GLYPHS_SEXTANT))
        return GLYPHS_SEXTANT;
    if (best != GLYPHS_ASCII && glyphs_in_locale(GLYPHS_BRAILLE))
        return GLYPHS_BRAILLE;
    return GLYPHS_ASCII;
}

uint32_t glyph_at(const struct screen *screen, int row, int column, enum glyph_style style)
{
    uint8_t code = screen->cell[row][column];

    if (screen->dot_rows == FONT_VFC_ROWS && (code < ' ' || code >= '~'))
        for (size_t i = 0; i < COUNT(vfc_glyphs); i++)
            if (vfc_glyphs[i].code == code)
                return (uint32_t)(style == GLYPHS_ASCII ? vfc_glyphs[i].ascii
                                                        : vfc_glyphs[i].unicode);
    return glyph(code, style);
}

void glyphs_append_row(struct bytes *text, const struct screen *screen, int row,
                       enum glyph_style style)
{
    int end = screen->columns;

    while (end > 0 && glyph_at(screen, row, end - 1, style) == ' ')
        end--;
    for (int column = 0; column < end; column++)
        bytes_push_utf8(text, glyph_at(screen, row, column, style));
}

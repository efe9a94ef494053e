#include "glyphs/glyphs.h"

#include <langinfo.h>
#include <string.h>
#include <wchar.h>

#include "base/base.h"
#include "media/font.h"

enum {
    CODES = 0x100,
    FIRST_GRAPHIC = 0x80,
    FIRST_PIXELS = 0xC0, /* from here on, bits 0-2 are the left pixels and 3-5 the right */
    FIRST_MAN = 0xB5,
    MEN = 3,

    U_SMILING_FACE = 0x263A,
    U_BRAILLE = 0x2800,
    U_SEXTANTS = 0x1FB00,
};

/* The nearest shapes to those in the character generator ROMs, 16 to a line. */
static const wchar_t unicode[FIRST_PIXELS + 1] = L"⎕⌈⊥⌋⌁⊠✓⍾↰→≡↓↡←⊗⊙"
                                                 L"⊟◷◶◵◴⍻⎍⊣⧖⍿⸮⊖◰◱◲◳"
                                                 L" !\"£$%&'()*+,-./"
                                                 L"0123456789:;<=>?"
                                                 L"@ABCDEFGHIJKLMNO"
                                                 L"PQRSTUVWXYZ[\\]↑_"
                                                 L"`abcdefghijklmno"
                                                 L"pqrstuvwxyz{¦}‾▨"
                                                 L"▒▚╲╱◥◤◣◢╱╲╲╱║═⧄⧅"
                                                 L"┌┐└┘│├┼┤─┴┬┘└▔#∞"
                                                 L" ¼½¾αβγδμπΔΣ≠≈±÷"
                                                 L"»«√^¥\U0001FBC7\U0001FBC8\U0001FBC5○●◘◙♠♥♦♣";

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

/* Unicode numbers the pixels across and then down, and leaves out the four it already had. */
static uint32_t sextant(unsigned left, unsigned right)
{
    enum {
        LEFT_HALF = 21,
        RIGHT_HALF = 42,
        FULL = 63,
    };
    unsigned n = 0;

    for (unsigned row = 0; row < 3; row++)
        n |= ((left >> row & 1) | (right >> row & 1) << 1) << 2 * row;
    switch (n) {
    case LEFT_HALF: return L'▌';
    case RIGHT_HALF: return L'▐';
    case FULL: return L'█';
    default: return U_SEXTANTS + n - 1 - (n > LEFT_HALF) - (n > RIGHT_HALF);
    }
}

/* Braille has four rows. The bottom pixels, which are the tallest, take two. */
static uint32_t braille(unsigned left, unsigned right)
{
    return U_BRAILLE | left | right << 3 | (left >> 2) << 6 | (right >> 2) << 7;
}

/* By the rows that are lit, in a heavier stroke if both columns are. */
static uint32_t ascii_pixels(unsigned left, unsigned right)
{
    const char *shapes = left && right ? " \"-*_=o#" : " '-!.:;|";

    return (uint32_t)shapes[left | right];
}

static uint32_t pixels(uint8_t code, enum glyph_style style)
{
    unsigned left = code & 7U;
    unsigned right = code >> 3 & 7U;

    if (code == FIRST_PIXELS)
        return ' ';
    switch (style) {
    case GLYPHS_SEXTANT: return sextant(left, right);
    case GLYPHS_BRAILLE: return braille(left, right);
    default: return ascii_pixels(left, right);
    }
}

static uint32_t glyph(uint8_t code, enum glyph_style style)
{
    if (code >= FIRST_PIXELS)
        return pixels(code, style);
    if (style != GLYPHS_SEXTANT && style != GLYPHS_BRAILLE)
        return (uint32_t)ascii[code];
    if (style == GLYPHS_BRAILLE && code >= FIRST_MAN && code < FIRST_MAN + MEN)
        return U_SMILING_FACE;
    return (uint32_t)unicode[code];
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

int glyph_code(uint32_t code_point)
{
    if (code_point < FIRST_GRAPHIC)
        return (int)code_point;
    for (int code = 0; code < CODES; code++)
        if (glyph((uint8_t)code, GLYPHS_SEXTANT) == code_point ||
            glyph((uint8_t)code, GLYPHS_BRAILLE) == code_point)
            return code;
    return -1;
}

#include "formats/rom/charset.h"

#include <wchar.h>

#include "base/text.h"

enum {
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

uint32_t charset_unicode(uint8_t code, bool old_fonts)
{
    if (code == FIRST_PIXELS)
        return ' ';
    if (code > FIRST_PIXELS)
        return old_fonts ? braille(code & 7U, code >> 3 & 7U) : sextant(code & 7U, code >> 3 & 7U);
    if (old_fonts && code >= FIRST_MAN && code < FIRST_MAN + MEN)
        return U_SMILING_FACE;
    return (uint32_t)unicode[code];
}

int charset_code(uint32_t code_point)
{
    if (code_point < FIRST_GRAPHIC)
        return (int)code_point;
    for (int code = 0; code < CODES; code++)
        if (charset_unicode((uint8_t)code, false) == code_point ||
            charset_unicode((uint8_t)code, true) == code_point)
            return code;
    return -1;
}

uint32_t charset_plain(uint32_t c)
{
    switch (c) {
    case '\t':
    case NO_BREAK_SPACE: return ' ';
    case L'“':
    case L'”': return '"';
    case L'‘':
    case L'’': return '\'';
    case L'–':
    case L'−': return '-';
    default: return c;
    }
}

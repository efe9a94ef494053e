/*
 * The built-in character generators, drawn in roms/font. A glyph is FONT_STRIDE bytes, one to a
 * row from the top down, with the most significant bit leftmost.
 */
#ifndef FORMATS_ROM_FONT_H
#define FORMATS_ROM_FONT_H

#include <stdint.h>

enum {
    FONT_GLYPHS = 256,
    FONT_STRIDE = 16,
    FONT_SIZE = FONT_GLYPHS * FONT_STRIDE,

    FONT_VFC_ROWS = 10, /* the rest of each of its glyphs is dark */
};

extern const uint8_t font_nascom[FONT_SIZE];
extern const uint8_t font_vfc[FONT_SIZE];

#endif

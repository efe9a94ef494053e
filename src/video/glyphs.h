/*
 * The NASCOM's characters as text on the host. Every glyph is printable and one column wide, so
 * no byte of the guest's ever reaches a terminal as a control sequence.
 */
#ifndef VIDEO_GLYPHS_H
#define VIDEO_GLYPHS_H

#include "base/bytes.h"
#include "board/screen.h"

enum glyph_style {
    GLYPHS_AUTO,    /* only as a wish: glyphs_choose settles it */
    GLYPHS_SEXTANT, /* Unicode, with the pixel characters from Symbols for Legacy Computing */
    GLYPHS_BRAILLE, /* Unicode that older fonts have */
    GLYPHS_ASCII,
};

/*
 * The best style that the current locale can show, and the terminal whose TERM is `terminal`
 * (NULL for a file or a pipe). An explicit wish is granted.
 */
enum glyph_style glyphs_choose(enum glyph_style wish, const char *terminal);

/* Whether the current locale has every glyph of a style, each one column wide. */
bool glyphs_in_locale(enum glyph_style style);

/* The code point that shows one cell. */
uint32_t glyph_at(const struct screen *screen, int row, int column, enum glyph_style style);

/* Append a row in UTF-8, without its trailing blanks. */
void glyphs_append_row(struct bytes *text, const struct screen *screen, int row,
                       enum glyph_style style);

#endif

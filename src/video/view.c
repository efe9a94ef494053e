#include "video/view.h"

#include <ctype.h>
#include <string.h>

#include "formats/rom/catalogue.h"
#include "formats/rom/font.h"

enum {
    HALF = CHARGEN_SIZE / 2
};

/* The originals' dots are not ours to carry, so they are learnt when a CRC says they are in. */
static void notice_changes(struct view *view, const uint8_t *font)
{
    for (size_t start = 0; start < CHARGEN_SIZE; start += HALF) {
        if (memcmp(view->seen + start, font + start, HALF) == 0)
            continue;

        const struct known_rom *known = catalogue_identify(font + start, HALF);
        if (known && known->socket == (start ? SOCKET_GRAPHICS_FONT : SOCKET_FONT))
            memcpy(view->standard + start, font + start, HALF);
        for (size_t at = start; at < start + HALF; at += GLYPH_BYTES)
            view->known[at / GLYPH_BYTES] &= memcmp(view->seen + at, font + at, GLYPH_BYTES) == 0;
        memcpy(view->seen + start, font + start, HALF);
        known = catalogue_identify(font, CHARGEN_SIZE);
        view->chess = known == catalogue_find("sargon-font");
        view->is_original = known && !view->chess;
    }
}

/*
 * Sargon's men are two cells wide, and their nearest blocks all look alike. They stand in four rows
 * of its font, and are shown as letters, with capitals for White.
 */
static bool chess_man(uint8_t code, struct lookalike *man)
{
    static const char men[] = "P N B R Q K K ";
    unsigned row = code >> 4, column = code & 0x0FU;
    bool black = row == 0x9 || row == 0xC;

    if (!(black || row == 0x8 || row == 0xD) || column >= strlen(men))
        return false;
    *man = (struct lookalike){(uint8_t)(black ? tolower(men[column]) : men[column]), row >= 0xC};
    return true;
}

static struct lookalike look_up(struct view *view, uint8_t code)
{
    static const uint8_t blank[GLYPH_BYTES];
    const uint8_t *dots = view->seen + code * GLYPH_BYTES;
    struct lookalike man;

    if (view->chess && chess_man(code, &man)) {
        view->loses_dots = true;
        return man;
    }
    if (!view->known[code]) {
        bool standard = memcmp(dots, view->standard + code * GLYPH_BYTES, GLYPH_BYTES) == 0 &&
                        memcmp(dots, blank, GLYPH_BYTES) != 0;

        view->shown[code] =
            standard ? (struct lookalike){code, false} : lookalike_find(dots, GLYPH_BYTES, code);
        view->known[code] = true;
        view->redefined[code] = !standard && memcmp(dots, blank, GLYPH_BYTES) != 0 &&
                                memcmp(dots, font_nascom + code * GLYPH_BYTES, GLYPH_BYTES) != 0;
    }
    view->loses_dots |= view->redefined[code] && !view->is_original;
    return view->shown[code];
}

void view_capture(struct view *view, const struct machine *m, unsigned id, struct screen *screen)
{
    screen_capture(m, id, screen);
    view->loses_dots = false;
    if (screen->font != m->memory.font)
        return; /* a card's own font is a ROM */
    notice_changes(view, m->memory.font);
    for (int row = 0; row < screen->rows; row++) {
        for (int column = 0; column < screen->columns; column++) {
            struct lookalike like = look_up(view, screen->cell[row][column]);

            screen->cell[row][column] = like.code;
            screen->inverse[row][column] ^= like.inverse;
        }
    }
}

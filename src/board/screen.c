#include "board/screen.h"

#include <string.h>

unsigned screen_active(const struct machine *m)
{
    for (unsigned id = SCREEN_MAIN + 1; id < MOST_SCREENS && m->screens[id]; id++)
        if (m->screens[id]->type->screen.is_shown(m->screens[id]))
            return id;
    return SCREEN_MAIN;
}

static const struct device *device_of(const struct machine *m, unsigned id)
{
    return m->screens[m->screens[id] ? id : SCREEN_MAIN];
}

void screen_capture(const struct machine *m, unsigned id, struct screen *screen)
{
    const struct device *d = device_of(m, id);

    *screen = (struct screen){.font = m->font, .dot_rows = GLYPH_BYTES, .cursor_row = -1};
    d->type->screen.capture(d, screen);
}

const uint8_t *screen_memory(const struct machine *m, unsigned id)
{
    const struct device *d = device_of(m, id);

    return d->type->screen.memory(d);
}

bool screen_position(const struct machine *m, unsigned id, uint16_t offset, int *row, int *column)
{
    const struct device *d = device_of(m, id);

    return d->type->screen.position(d, offset, row, column);
}

void screen_dots(const struct screen *screen, struct bytes *dots)
{
    for (int y = 0; y < screen->rows * screen->dot_rows; y++) {
        int row = y / screen->dot_rows;
        int line = y % screen->dot_rows;

        for (int column = 0; column < screen->columns; column++) {
            uint8_t byte = screen->font[screen->cell[row][column] * GLYPH_BYTES + line];
            bool cursor = row == screen->cursor_row && column == screen->cursor_column &&
                          (screen->cursor_lines >> line & 1);

            bytes_push(dots, cursor != screen->inverse[row][column] ? (uint8_t)~byte : byte);
        }
    }
}

bool screen_contains(const struct screen *screen, const uint8_t *codes, size_t count)
{
    uint8_t text[sizeof screen->cell];
    size_t size = 0;

    for (int row = 0; row < screen->rows; row++) {
        memcpy(text + size, screen->cell[row], (size_t)screen->columns);
        size += (size_t)screen->columns;
    }
    for (size_t at = 0; at + count <= size; at++)
        if (count == 0 || (text[at] == codes[0] && memcmp(text + at, codes, count) == 0))
            return true;
    return false;
}

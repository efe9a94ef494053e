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

    *screen = (struct screen){.font = m->memory.font, .dot_rows = GLYPH_BYTES, .cursor_row = -1};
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

static bool shows_picture(const struct device *d)
{
    return d->type->picture.draw && d->type->picture.is_shown(d);
}

const struct device *screen_picture_card(const struct machine *m)
{
    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->picture.name && shows_picture(d))
            return d;
    return NULL;
}

bool screen_has_picture(const struct machine *m)
{
    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (shows_picture(d))
            return true;
    return false;
}

static void draw_text(const struct machine *m, struct raster *raster)
{
    struct screen screen;

    screen_capture(m, screen_active(m), &screen);
    raster_reset(raster, screen.columns * 8, screen.rows * screen.dot_rows, 1);
    for (int y = 0; y < raster->height; y++) {
        int row = y / screen.dot_rows;
        int line = y % screen.dot_rows;
        uint8_t *dots = raster_line(raster, 0, y);

        for (int column = 0; column < screen.columns; column++)
            dots[column] = screen.font[screen.cell[row][column] * GLYPH_BYTES + line] ^
                           (screen.inverse[row][column] ? 0xFF : 0);
        if (row == screen.cursor_row && (screen.cursor_lines >> line & 1))
            dots[screen.cursor_column] ^= 0xFF;
    }
    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (!d->type->picture.name && shows_picture(d))
            d->type->picture.draw(d, raster);
}

void screen_raster(const struct machine *m, bool text_only, struct raster *raster)
{
    const struct device *card = text_only ? NULL : screen_picture_card(m);

    if (card)
        card->type->picture.draw(card, raster);
    else
        draw_text(m, raster);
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

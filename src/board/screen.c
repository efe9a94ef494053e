#include "board/screen.h"

#include <string.h>

/* A line takes 64 bytes, of which the first 10 and the last 6 fall in the blanking. */
enum {
    STRIDE = 64,
    MARGIN = 10,
};

/* The line that is stored last is shown first. */
static int row_of_line(int line)
{
    return (line + 1) % NASCOM_ROWS;
}

void screen_capture(const struct machine *m, struct screen *screen)
{
    *screen = (struct screen){.columns = NASCOM_COLUMNS, .rows = NASCOM_ROWS, .cursor_row = -1};
    for (int line = 0; line < NASCOM_ROWS; line++)
        memcpy(screen->cell[row_of_line(line)], &m->video[line * STRIDE + MARGIN], NASCOM_COLUMNS);
}

const uint8_t *screen_memory(const struct machine *m, enum screen_id id)
{
    (void)id;
    return m->video;
}

bool screen_position(const struct machine *m, enum screen_id id, uint16_t offset, int *row,
                     int *column)
{
    (void)m;
    (void)id;
    *row = row_of_line(offset / STRIDE);
    *column = offset % STRIDE - MARGIN;
    return *column >= 0 && *column < NASCOM_COLUMNS;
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

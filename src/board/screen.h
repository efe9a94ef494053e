/* What is on the screen, apart from how the video RAM is laid out. */
#ifndef BOARD_SCREEN_H
#define BOARD_SCREEN_H

#include "board/machine.h"

enum {
    NASCOM_COLUMNS = 48,
    NASCOM_ROWS = 16,
    SCREEN_MAX_COLUMNS = VFC_COLUMNS,
    SCREEN_MAX_ROWS = VFC_ROWS,
};

enum screen_id {
    SCREEN_NASCOM,
    SCREEN_VFC,
    SCREENS
};

struct screen {
    int columns, rows;
    const uint8_t *font;           /* the machine's own */
    int dot_rows;                  /* how many of each glyph's GLYPH_BYTES are shown */
    int cursor_row, cursor_column; /* the 6845's; the row is -1 if none shows */
    uint8_t cell[SCREEN_MAX_ROWS][SCREEN_MAX_COLUMNS]; /* the top line first */
    bool inverse[SCREEN_MAX_ROWS][SCREEN_MAX_COLUMNS];
};

bool screen_exists(const struct machine *m, enum screen_id id);
enum screen_id screen_active(const struct machine *m);
void screen_capture(const struct machine *m, enum screen_id id, struct screen *screen);

/* Append the picture: a byte to a column, with the highest bit leftmost, from the top down. */
void screen_dots(const struct machine *m, const struct screen *screen, struct bytes *dots);

/* A display's video RAM, and where an offset into it shows. False if it does not. */
const uint8_t *screen_memory(const struct machine *m, enum screen_id id);
bool screen_position(const struct machine *m, enum screen_id id, uint16_t offset, int *row,
                     int *column);

/* Whether those codes stand together in a line, or run on from one line into the next. */
bool screen_contains(const struct screen *screen, const uint8_t *codes, size_t count);

#endif

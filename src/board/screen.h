/* What is on a screen, apart from how its video RAM is laid out. */
#ifndef BOARD_SCREEN_H
#define BOARD_SCREEN_H

#include "board/bus.h"

enum {
    NASCOM_COLUMNS = 48,
    NASCOM_ROWS = 16,
    SCREEN_MAX_COLUMNS = 80,
    SCREEN_MAX_ROWS = 25,

    SCREEN_MAIN = 0, /* a machine's screens are numbered from the main board's */
};

struct screen {
    int columns, rows;
    const uint8_t *font;           /* the machine's own */
    int dot_rows;                  /* how many of each glyph's GLYPH_BYTES are shown */
    int cursor_row, cursor_column; /* of one that the hardware draws; the row is -1 if none shows */
    unsigned cursor_lines;         /* a bit for each row of dots that it inverts */
    uint8_t cell[SCREEN_MAX_ROWS][SCREEN_MAX_COLUMNS]; /* the top line first */
    bool inverse[SCREEN_MAX_ROWS][SCREEN_MAX_COLUMNS];
};

unsigned screen_active(const struct machine *m);

/* A screen that the machine lacks is taken to be the main board's. */
void screen_capture(const struct machine *m, unsigned id, struct screen *screen);

/* The device whose picture is shown in the text's place, or NULL. */
const struct device *screen_picture_card(const struct machine *m);

/* Whether any device is showing dots that are no characters. */
bool screen_has_picture(const struct machine *m);

/* The dots that a monitor would show. With `text_only`, no card's take the text's place. */
void screen_raster(const struct machine *m, bool text_only, struct raster *raster);

/* A screen's video RAM, and where an offset into it shows. False if it does not. */
const uint8_t *screen_memory(const struct machine *m, unsigned id);
bool screen_position(const struct machine *m, unsigned id, uint16_t offset, int *row, int *column);

/* Whether those codes stand together in a line, or run on from one line into the next. */
bool screen_contains(const struct screen *screen, const uint8_t *codes, size_t count);

#endif

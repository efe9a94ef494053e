/* A picture to draw a plot on, in a few inks, with the NASCOM's own letters. */
#ifndef TAPE_TOOL_SHEET_H
#define TAPE_TOOL_SHEET_H

#include "base/bytes.h"
#include "base/diag.h"

enum {
    LETTER_WIDTH = 8,
    LETTER_HEIGHT = 14,
};

/* Blue, yellow and red stay apart for the colour-blind. */
enum pen {
    PEN_PAPER,
    PEN_TEXT,
    PEN_FAINT,
    PEN_GRID,
    PEN_LINE,
    PEN_BAND,
    PEN_GOOD,
    PEN_DOUBT,
    PEN_BAD,
    PEN_DOUBT_WASH,
    PEN_BAD_WASH,
    PENS
};

struct sheet {
    int width, height;
    uint8_t *dots; /* a pen for each; free it */
};

struct sheet sheet_new(int width, int height);

/* From one corner to the opposite one, both included. Whatever is off the sheet is left out. */
void sheet_fill(struct sheet *s, int x1, int y1, int x2, int y2, enum pen pen);

/* From its top left. Returns the x after it. */
int sheet_text(struct sheet *s, int x, int y, const char *text, enum pen pen);

int text_width(const char *text);

/* Fill the empty `png`. */
bool sheet_png(const struct sheet *s, struct bytes *png, struct diag *diag);

#endif

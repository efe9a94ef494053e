/* The screen as text can show it: each cell is the standard character that its dots look like. */
#ifndef VIDEO_VIEW_H
#define VIDEO_VIEW_H

#include "board/screen.h"
#include "video/lookalike.h"

/* What has been worked out about the font. All zeros is nothing yet. */
struct view {
    uint8_t seen[CHARGEN_SIZE];     /* the font at the last look */
    uint8_t standard[CHARGEN_SIZE]; /* the last original that each half of it was */
    bool chess;                     /* it is Sargon's */
    bool is_original;               /* it is a whole font that the catalogue has, for text */
    bool known[256];
    bool redefined[256];
    bool loses_dots; /* the last screen had a character that only looks like the one shown */
    struct lookalike shown[256];
};

/* Cheap enough for every frame. */
void view_capture(struct view *view, const struct machine *m, unsigned id, struct screen *screen);

#endif

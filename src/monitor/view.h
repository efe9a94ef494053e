/* The screen as text can show it: each cell is the standard character that its dots look like. */
#ifndef MONITOR_VIEW_H
#define MONITOR_VIEW_H

#include "board/screen.h"

struct session;

/* What has been worked out about the font. All zeros is nothing yet. */
struct view {
    bool started;
};

/* The active display. Cheap enough for every frame. */
void view_capture(struct session *s, struct screen *screen);

#endif

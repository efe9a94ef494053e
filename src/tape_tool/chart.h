/* One take, drawn against time: its level, its speed, its noise and its blocks. */
#ifndef TAPE_TOOL_CHART_H
#define TAPE_TOOL_CHART_H

#include "formats/open/takes.h"
#include "tape_tool/sheet.h"

enum {
    CHART_WIDTH = 1200,
    CHART_HEIGHT = 500,
    KEY_HEIGHT = 30,
};

/* `t` is a single take, which has a trace. `failure` is why nothing was heard in it, or NULL. */
void chart_draw(struct sheet *s, int top, const struct takes *t, const char *failure);

/* What the colours mean. */
void chart_key(struct sheet *s, int top);

#endif

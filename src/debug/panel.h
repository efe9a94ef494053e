/* What stands beside the screen while the prompt is open. */
#ifndef DEBUG_PANEL_H
#define DEBUG_PANEL_H

#include "debug/debugger.h"

enum {
    PANEL_COLUMNS = 28
};

/* Append `rows` lines of ASCII, to be cut to width: the registers and the next instructions. After
 * nstep they are the trapped program's. */
void panel_write(struct debugger *d, int rows, struct bytes *text);

#endif

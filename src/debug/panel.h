/* What stands beside the screen while the prompt is open. */
#ifndef DEBUG_PANEL_H
#define DEBUG_PANEL_H

#include "debug/names.h"

enum {
    PANEL_COLUMNS = 28
};

/* Append `rows` lines of ASCII, to be cut to width: the registers and the next instructions. */
void panel_write(struct names *names, int rows, struct bytes *text);

#endif

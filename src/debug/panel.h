/* What stands beside the screen while the prompt is open. */
#ifndef DEBUG_PANEL_H
#define DEBUG_PANEL_H

#include "debug/debugger.h"

enum {
    PANEL_COLUMNS = 28
};

/*
 * Append `rows` lines, to be cut to width: the registers, and then the next instructions, or
 * `with_source`, the source if there is any. After nstep they are the trapped program's.
 */
void panel_write(struct debugger *d, int rows, int columns, bool with_source, struct bytes *text);

/*
 * Append `rows` lines for an interpreted program: its lines, if `with_source`, and its variables.
 * False, and nothing, if none is running.
 */
bool panel_write_interpreted(struct debugger *d, int rows, int columns, bool with_source,
                             struct bytes *text);

/* The source alone, around the machine's line, with marks. False, and nothing, if there is none. */
bool panel_write_source(struct debugger *d, int rows, int columns, struct bytes *text);

#endif

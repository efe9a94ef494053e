/* The monitor's commands, as the front ends see them. */
#ifndef MONITOR_MONITOR_H
#define MONITOR_MONITOR_H

#include "monitor/session.h"

#define MONITOR_PROMPT "nascom> "

/* One line of a script. On failure the cause is in the session's `diag`. */
bool monitor_execute(struct session *s, const char *line);

/* A script that has been read from `path`, up to its first failure. */
bool monitor_script(struct session *s, const char *path, const struct bytes *script);

/* One line from a person: an empty one repeats a step, and a failure is just a notice. */
void monitor_interact(struct session *s, const char *line);

/*
 * Append to `choices` each way to finish the last word of `line`, whole and ending in a NUL.
 * A folder's name ends in a slash. Returns the offset in `line` at which that word starts.
 */
size_t monitor_complete(struct session *s, const char *line, struct bytes *choices);

enum {
    PANEL_COLUMNS = 28
};

/* Append `rows` lines of ASCII, to be cut to width: the registers and the next instructions. */
void monitor_panel(struct session *s, int rows, struct bytes *text);

#endif

/*
 * The commands of earlier runs, a line each in the user's state folder. Each is added as it is
 * entered, so runs side by side do not undo each other. If the file cannot be had, there are none.
 */
#ifndef TERM_HISTORY_H
#define TERM_HISTORY_H

enum {
    HISTORY_LINES = 1000
};

/* The oldest first. */
void history_recall(void (*remember)(void *context, const char *line), void *context);
void history_record(const char *line);

#endif

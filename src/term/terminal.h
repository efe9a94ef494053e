/*
 * The terminal's modes, and its screen by way of ncurses, which sends only what has changed.
 *
 * The buffers on the way to a distant terminal hold many seconds of frames. So after every few
 * hundred bytes it is asked for its status, and no frame is sent while two answers are owing. A
 * terminal that never answers is never waited for. Times are in milliseconds.
 */
#ifndef TERM_TERMINAL_H
#define TERM_TERMINAL_H

#include "base/diag.h"
#include "term/dots.h"

struct terminal;

/* NULL, with the cause, if TERM names none that will do. */
struct terminal *terminal_open(struct dots *dots, struct diag *diag);
void terminal_close(struct terminal *t);

/* Take it over, afresh if need be; and give it back as it was. */
void terminal_enter(struct terminal *t);
void terminal_leave(struct terminal *t);

/* Give it back from a signal handler. */
void terminal_rescue(const struct terminal *t);

void terminal_resized(struct terminal *t);
void terminal_size(const struct terminal *t, int *rows, int *columns);

/* Show the canvas, which must be of that size. False if the terminal is not ready for it yet. */
bool terminal_show(struct terminal *t, const struct canvas *canvas, int64_t now);

/* Send a question, and then clear whatever a terminal that does not know it may have shown. */
void terminal_ask(struct terminal *t, const char *question);

/* It has sent SYM_STATUS_OK; it has sent SYM_KITTY_FLAGS. */
void terminal_answered(struct terminal *t);
void terminal_report_releases(struct terminal *t);

/* It is not being read, so frames must not wait for its answers. */
void terminal_unheard(struct terminal *t);

#endif

/*
 * The line at the prompt, edited by libedit. It is fed a key at a time and never sees the
 * terminal, so it owns no signals and no modes; the window paints its line.
 */
#ifndef TERM_EDITOR_H
#define TERM_EDITOR_H

#include "base/diag.h"
#include "term/keys.h"

struct editor;

/* Before ncurses starts, as both use the terminfo library's one current terminal. */
struct editor *editor_open(struct diag *diag);
void editor_close(struct editor *e);

void editor_key(struct editor *e, struct key_event event);

/* Append the line in UTF-8. Returns how many of its bytes are before the cursor. */
size_t editor_line(struct editor *e, struct bytes *line);

/* Put `text` in place of the `count` characters before the cursor. */
void editor_replace(struct editor *e, int count, const char *text);

void editor_clear(struct editor *e);

/* Add a line to those that Up recalls. */
void editor_remember(struct editor *e, const char *line);

#endif

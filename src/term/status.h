/* The window's last line: the lamps, the pty, and always the way out. */
#ifndef TERM_STATUS_H
#define TERM_STATUS_H

#include "term/canvas.h"
#include "term/scene.h"

/* Append what is going on that the screen does not show, each item between blanks. */
void status_activity(const struct scene *scene, struct bytes *words);

void status_paint(struct canvas *c, const struct scene *scene, bool with_activity);

#endif

/* What the window looks like. */
#ifndef TERM_PAINT_H
#define TERM_PAINT_H

#include "term/canvas.h"
#include "term/scene.h"

/* On a blank canvas. `screen` is the guest's text. */
void paint(struct canvas *c, struct scene *scene, const struct screen *screen);

/* The most rows of a reply that a window so tall can show. */
int paint_page(int rows);

#endif

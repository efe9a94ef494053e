/* What the window looks like. */
#ifndef TERM_PAINT_H
#define TERM_PAINT_H

#include "term/canvas.h"
#include "term/key_mapper.h"
#include "term/prompt.h"

struct scene {
    struct session *session;
    const struct prompt *prompt;
    const struct key_mapper *mapper;
    bool help;     /* the list of keys is up */
    bool prefixed; /* Ctrl-\ has been pressed */
    int first_row; /* of a screen that is too tall to show whole; kept up by paint */
};

/* On a blank canvas. */
void paint(struct canvas *c, struct scene *scene);

/* The most rows of a reply that a window so tall can show. */
int paint_page(int rows);

#endif

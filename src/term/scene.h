/* All that the window shows. */
#ifndef TERM_SCENE_H
#define TERM_SCENE_H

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

#endif

/* All that the window shows. */
#ifndef TERM_SCENE_H
#define TERM_SCENE_H

#include "term/dots.h"
#include "term/key_mapper.h"
#include "term/prompt.h"

struct scene {
    struct session *session;
    const struct prompt *prompt;
    const struct key_mapper *mapper;
    const struct dots *dots;
    struct raster raster;    /* kept up by paint, while it is wanted */
    bool text_only;          /* the user wants the text, though a card is showing a picture */
    bool z80_panel;          /* and the Z80 in the panel, though a BASIC program is running */
    bool help;               /* the list of keys is up */
    bool prefixed;           /* Ctrl-\ has been pressed */
    bool too_small_for_dots; /* kept up by paint */
    int first_row;           /* of a screen that is too tall to show whole; kept up by paint */

    const char *progress; /* of a command's long work, or NULL */
};

#endif

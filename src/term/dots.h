/*
 * The screen's real dots on a terminal that can show them. The picture lies over blank cells, and
 * is sent a row of cells at a time, so that only the rows that have changed need go. Times are in
 * milliseconds.
 *
 * tmux, from 3.4, offers sixel whatever terminal it is shown on, and draws plus signs on one that
 * has none. So there dots are sent only when the user asks. It also redraws from its last nine
 * images, of all panes and whether or not they hide each other, so there each is the whole picture.
 */
#ifndef TERM_DOTS_H
#define TERM_DOTS_H

#include "term/canvas.h"
#include "term/keys.h"
#include "video/scale.h"

enum dots_choice {
    DOTS_AUTO,
    DOTS_SIXEL,
    DOTS_KITTY,
    DOTS_OFF,
};

/* All zeros, with a `choice`, is one that has asked the terminal nothing. */
struct dots {
    enum dots_choice choice;
    enum {
        AS_CHOSEN,
        SWITCHED_ON,
        SWITCHED_OFF
    } key;                /* what Ctrl-\ d has made of that */
    int64_t needed_until; /* text could not show the picture of late */
    bool in_use;

    /* What the terminal can do. It is asked when dots are first wanted. */
    bool asked, answered, overdue;
    int64_t asked_at;
    bool has_sixel, has_kitty;
    bool in_tmux;
    int cell_width, cell_height; /* in pixels; 0 if they are not known */
    bool told;

    /* What is on it. */
    volatile enum dots_choice protocol; /* DOTS_AUTO for nothing */
    struct inset shown;
    struct strip {
        int columns; /* that no text covers */
        bool sent;
        struct bytes dots;
    } * strip;
    int next_strip;
    struct raster pixels; /* of the strip that is being sent */
};

void dots_free(struct dots *d);

/* Ctrl-\ d. */
void dots_switch(struct dots *d);

/*
 * Settle whether this frame is in dots, given whether text would lose something of it. Anything to
 * ask the terminal is appended to `question`. Returns a notice, or NULL.
 */
const char *dots_decide(struct dots *d, bool needed, int64_t now, struct bytes *question);

/* When to decide again, even if nothing happens; or INT64_MAX. */
int64_t dots_deadline(const struct dots *d);

/* True if it was an answer to that question. */
bool dots_hear(struct dots *d, struct key_event event);

/* Whether, before that canvas, the terminal must be sent the wiper, cleared and forgotten. */
bool dots_must_wipe(const struct dots *d, const struct canvas *canvas);
const char *dots_wiper(const struct dots *d);
void dots_forget(struct dots *d);

/* Note what differs from what has been sent: everything, if the text has been `disturbed`. */
bool dots_find_changes(struct dots *d, const struct canvas *canvas, bool disturbed);

/* Append the next row that has changed, or in tmux all of them. False if there is none. */
bool dots_take_strip(struct dots *d, const struct canvas *canvas, struct bytes *out);

#endif

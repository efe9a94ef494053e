/*
 * Stage 6: which frames are bytes. The framer finds frames in hiss too, so each waits until enough
 * clear ones vouch for it. Unclear frames between clear ones are a dropout, and are kept, as many
 * as the clock says there were, so that the rest of the block stays in its place.
 */
#ifndef FORMATS_AUDIO_SQUELCH_H
#define FORMATS_AUDIO_SQUELCH_H

#include "formats/audio/heard.h"
#include "formats/audio/receiver.h"

enum {
    LONGEST_PAUSE = 40, /* frames' time without a byte, after which the signal is lost */
    MOST_WAITING = 2 * LONGEST_PAUSE,
};

struct waiting_frame {
    struct frame frame;
    int64_t tick; /* since the receiver started */
    struct heard_run when;
};

/* Start it with `heard`, and zeros. */
struct squelch {
    struct heard *heard;
    bool is_open;              /* a byte has passed, */
    struct waiting_frame last; /* and this was the last */
    struct waiting_frame waiting[MOST_WAITING];
    int count;
    int run;      /* the first of those that wait that has counted toward `credit` */
    float credit; /* their clarity beyond CLEAR */
};

/* Pass on the frames of the receiver's piece. False once it has been open, and lost the signal. */
bool squelch_pass(struct squelch *s, const struct receiver *r);

/* Where in the track the last byte ended. */
int64_t squelch_end(const struct squelch *s);

#endif

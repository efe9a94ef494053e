/*
 * Stage 4: where the frames are. A UART trusts each start bit, and one that is misheard costs it
 * several bytes. This takes the whole row of frames that best accounts for the 0s in a piece, by
 * dynamic programming. Frames mostly follow at a steady pitch, so a gap has to earn its place, and
 * the count of bytes is kept through noise and dropouts.
 */
#ifndef FORMATS_AUDIO_FRAMER_H
#define FORMATS_AUDIO_FRAMER_H

#include "formats/audio/piece.h"

enum {
    USUAL_PITCH = FRAME_TICKS + TICKS,     /* two stop bits */
    LEAST_PITCH = FRAME_TICKS - TICKS / 2, /* one, from a sender that is in a hurry */
};

struct cadence {
    int pitch;      /* ticks from one frame to the next */
    bool is_steady; /* else most frames have a gap before them */
};

/* Set the tick of each frame from the votes. They all follow the frame at `last`, if that is >= 0.
 */
void framer_find(struct piece *p, struct cadence cadence, int last);

/* What the clear frames keep to; or the `last`, if they are too few to tell. */
struct cadence framer_cadence(const struct piece *p, struct cadence last);

#endif

/* A second or two of clocked samples, and what each of the next stages makes of them. */
#ifndef FORMATS_AUDIO_PIECE_H
#define FORMATS_AUDIO_PIECE_H

#include "formats/audio/clock.h"

enum {
    TICKS = 16, /* in a bit, in every format: the places at which a frame may start */
    FRAME_TICKS = FRAME_BITS * TICKS,
    PIECE_BEATS = 2048,
    PIECE_TICKS = PIECE_BEATS * TICKS,                  /* at most */
    PIECE_FRAMES = PIECE_TICKS / (FRAME_TICKS - TICKS), /* likewise */
};

struct frame {
    int tick;      /* at which its start bit begins */
    float odds[8]; /* for each bit, the log of the odds that it is a 1 */
    float clarity; /* 1 for a perfect frame, and about 0.5 for noise */
    float quality; /* a bit's energy over the noise's density */
};

struct piece {
    enum audio_format format;
    int beats;
    float sample[PIECE_BEATS * BEAT];
    double place[PIECE_BEATS + 1]; /* of each beat in the track */

    /* For a bit that begins at each tick. */
    int ticks;
    float vote[PIECE_TICKS + FRAME_TICKS]; /* about 1 for a 1, and -1 for a 0 */
    union {
        struct phasor tone[PIECE_TICKS][TONES];
        float edge[PIECE_TICKS]; /* at 2400 baud */
    };
    float score[PIECE_TICKS], best[PIECE_TICKS]; /* the framer's own */

    int frames;
    struct frame frame[PIECE_FRAMES];
    bool lacks_a_tone; /* so this is not the format, or not the speed */
};

/* A frame is taken to be signal, and not noise, from this clarity up. */
#define CLEAR 0.68F

#endif

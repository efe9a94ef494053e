/*
 * Stage 2: a clock that is locked to the tape. A NASCOM divides both tones and its bits from one
 * crystal, so the phase of either tone tells the time, and far more closely than a start bit's edge
 * does. The track is sampled again by that clock, which takes out the tape's speed and its wow.
 */
#ifndef FORMATS_AUDIO_CLOCK_H
#define FORMATS_AUDIO_CLOCK_H

#include "formats/audio/audio_format.h"
#include "formats/audio/track.h"

enum {
    BEAT = 16 /* samples: a cycle of the low tone and two of the high, or at 2400 baud one bit */
};

enum tone {
    TONE_LOW,
    TONE_HIGH,
    TONES
};

struct phasor {
    float re, im;
};

/* A sample times these, summed over whole beats, gives each tone's phasor. */
struct oscillator {
    struct phasor at[BEAT][TONES];
};

struct clock {
    enum audio_format format;
    double place;  /* in the track, of the next beat */
    double period; /* of a beat, in the track's samples, as it was first tuned */
    float stretch; /* how much longer it is now: 0.01 is 1% */

    struct oscillator oscillator;
    struct phasor usual[TONES]; /* each tone's own phase, which a recorder shifts as it likes */
    float level;
    int faint_beats; /* in a row */
    float last_half; /* at 2400 baud, the sum of the last half beat, and its last quarter */
    float last_quarter;
};

void clock_start(struct clock *c, enum audio_format format, double speed, double place);

/* Take the next BEAT samples, and adjust the clock by them. */
void clock_beat(struct clock *c, struct track *track, float *samples);

/* The track's samples in a beat at true speed. */
double clock_true_period(enum audio_format format);

static inline float phasor_power(struct phasor p)
{
    return p.re * p.re + p.im * p.im;
}

#endif

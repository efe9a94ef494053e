/*
 * A signal that moves in steps, as samples. Each step is put in as a band-limited one at its exact
 * time, so a square wave has its true pitch and no aliases. DC is blocked, as a speaker would.
 */
#ifndef SOUND_STEPS_H
#define SOUND_STEPS_H

#include "base/bytes.h"

enum {
    SAMPLE_RATE = 48000,
    STEP_PHASES = 64, /* places between two samples */
    STEP_TAPS = 32,
};

struct steps {
    float kernel[STEP_PHASES][STEP_TAPS];
    float slope[2 * STEP_TAPS]; /* a ring: how the signal changes at each sample to come */
    uint64_t done;              /* samples */
    float level;
    struct bytes samples; /* of int16_t, for the owner to take */
};

void steps_init(struct steps *s);

/* Times are in STEP_PHASES to a sample, and never go back. */
void steps_add(struct steps *s, uint64_t time, int height);
void steps_advance(struct steps *s, uint64_t time);

#endif

/*
 * The front of the tape decoder. It resamples a recording so that a cycle of the high tone is
 * always 8 samples, following the tape's speed as it drifts; takes out hum and DC; and measures
 * both tones. Nothing in it depends on the polarity or the level.
 */
#ifndef FORMATS_AUDIO_TUNER_H
#define FORMATS_AUDIO_TUNER_H

#include <stdbool.h>

enum {
    TUNER_WINDOW = 16, /* a cycle of the low tone, and two of the high */
    TUNER_SPAN = 2 * TUNER_WINDOW,
};

enum tone {
    TONE_LOW,
    TONE_HIGH,
    TONES
};

struct phasor {
    double re, im;
};

struct tuner {
    double nominal_step; /* samples in for each sample out */
    bool tracks;         /* else `speed` stays 1 */
    double speed;

    double previous, area, filled; /* the resampler */
    unsigned count;
    double raw[TUNER_SPAN], raw_sum;
    double clean[TUNER_WINDOW];
    struct phasor turn[TUNER_WINDOW];
    struct phasor sum[TONES], earlier[TONES];
    double power;

    /* After each sample out. */
    double sample;
    double strength[TONES];
};

void tuner_init(struct tuner *t, double sample_rate, double high_tone, bool tracks);

/* For the samples from here on. */
void tuner_set_rate(struct tuner *t, double sample_rate, double high_tone);

/* Take a sample, and call `heard` for each one that comes out. */
void tuner_feed(struct tuner *t, double sample, void (*heard)(void *context), void *context);

#endif

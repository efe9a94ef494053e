/*
 * Stage 1: one channel of a recording, brought once to a fixed rate and rid of hum and DC. Only the
 * last few seconds are kept. Neither filter shifts the phase of a tone.
 */
#ifndef FORMATS_AUDIO_TRACK_H
#define FORMATS_AUDIO_TRACK_H

#include "formats/audio/audio_reader.h"
#include "formats/audio/trace.h"

enum {
    TRACK_RATE = 19200,     /* 8 samples in a cycle of the high tone, and 4 at double speed */
    TRACK_MEMORY = 1 << 18, /* samples */
    TRACK_CHUNK = 8192,     /* of the file's samples, read at a time */
    TRACK_MOST_TAPS = 512,
    TRACK_HUM_SPAN = 32,
};

struct track {
    struct audio_reader *reader;
    struct sound_trace *trace;
    int channel;
    bool channels_differ; /* the first two, so far */

    int64_t count; /* of samples that have been made */
    int64_t end; /* where the recording stops and silence follows; INT64_MAX until that is known */
    float ring[TRACK_MEMORY];

    /* The resampler. */
    int rate;
    size_t taps, waiting;
    float *kernel;
    double place; /* of the next sample out, among those that wait */
    float input[TRACK_MOST_TAPS + TRACK_CHUNK];

    /* The hum filter. */
    float recent[TRACK_HUM_SPAN];
    double recent_sum;

    /* The level of the present moment. */
    int64_t moments;
    size_t measured;
    float energy, peak;
};

/* A part of the recording that lacks `channel` gives its last instead. */
struct track *track_open(struct audio_reader *reader, int channel, struct sound_trace *trace);
void track_close(struct track *t);

/* Read on until the samples before `end` are there. */
void track_fill(struct track *t, int64_t end);

static inline float track_at(const struct track *t, int64_t at)
{
    return t->ring[at & (TRACK_MEMORY - 1)];
}

#endif

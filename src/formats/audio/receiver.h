/* Stages 2 to 5 in a row: the frames that a track has, if it is in one format at about one speed.
 */
#ifndef FORMATS_AUDIO_RECEIVER_H
#define FORMATS_AUDIO_RECEIVER_H

#include "formats/audio/framer.h"

struct tuning {
    enum audio_format format;
    double speed;
};

struct receiver {
    struct track *track;
    struct clock clock;
    struct cadence cadence;
    int64_t dropped; /* ticks before the piece */
    int settled;     /* the frames of the piece that start before this tick are the ones given */
    int last;        /* the tick of the last frame before those, or -1 */
    struct piece piece;
};

void receiver_start(struct receiver *r, struct track *track, struct tuning tuning, int64_t place);

/*
 * Hear on until the piece has `beats`, and leave in it the frames that follow those of the last
 * call. Its last few are held back, as what comes after may yet move them.
 */
void receiver_hear(struct receiver *r, int beats);

/* Where in the track a tick of the piece is. */
double receiver_place(const struct receiver *r, int tick);

/* The tape's speed during a frame. */
double receiver_speed(const struct receiver *r, const struct frame *f);

#endif

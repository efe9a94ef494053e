/* The back of the tape decoder: from what a tuner hears to bytes, as a patient UART would. */
#ifndef FORMATS_AUDIO_RECEIVER_H
#define FORMATS_AUDIO_RECEIVER_H

#include "formats/audio/audio.h"
#include "formats/audio/tuner.h"

enum {
    RECEIVER_MEMORY = 1024, /* samples: more than the longest frame */
    LONGEST_BIT_WINDOWS = 4,
};

struct receiver {
    enum audio_format format;
    double tilt; /* how much weaker the high tone is taken to be than the low */
    int channel; /* from 0 */

    /* By tones: each sample's vote for a 1 over a 0, and the most that it could have been. */
    unsigned count;
    double vote[RECEIVER_MEMORY], weight[RECEIVER_MEMORY];
    double recent[LONGEST_BIT_WINDOWS * TUNER_WINDOW][2], recent_sum[2];
    double peak;
    unsigned next_edge; /* where to look for a start bit */

    /* By the times between zero crossings. */
    double smoothed[3], since_crossing, unit;
    int bit;
    bool half_way;
    unsigned frame;
    double misfit;

    /* Bytes wait in `unsure` until it is clear that they are not noise. */
    struct bytes tape, unsure;
    double credit;
    size_t doubts;
    size_t sure_bytes, doubtful_bytes;
    double speed_sum;
};

void receiver_init(struct receiver *r, enum audio_format format, double tilt, int channel);
void receiver_hear(struct receiver *r, const struct tuner *t);
void receiver_free(struct receiver *r);

#endif

#include "formats/audio/receiver.h"

#include <math.h>

#include "formats/audio/audio_format.h"

enum {
    LONGEST_DROPOUT = 12,          /* doubtful bytes in a row that are kept, for a block's length */
    SHORT_HALF = TUNER_WINDOW / 4, /* samples in half a cycle of the high tone */
};

/* Clarity runs from 0 for a coin's toss to 1 for a perfect frame. */
static const double CLEAR = 0.5;
static const double CONVINCING = 0.4; /* in all, beyond CLEAR, before bytes are believed */

void receiver_init(struct receiver *r, enum audio_format format, double tilt, int channel)
{
    *r = (struct receiver){
        .format = format, .tilt = tilt, .channel = channel, .unit = SHORT_HALF, .bit = -1};
}

void receiver_free(struct receiver *r)
{
    bytes_free(&r->tape);
    bytes_free(&r->unsure);
}

/* `frame` has the start bit lowest. */
static void take_frame(struct receiver *r, unsigned frame, double clarity, double speed)
{
    bool locked = r->credit >= CONVINCING;
    bool sure = clarity >= CLEAR && (frame & 1) == 0 && frame >> (FRAME_BITS - 1);

    bytes_push(&r->unsure, (uint8_t)(frame >> 1));
    if (sure) {
        r->credit += clarity - CLEAR;
    } else if (!locked || ++r->doubts > LONGEST_DROPOUT) {
        bytes_truncate(&r->unsure, 0);
        r->credit = 0;
        r->doubts = 0;
    }
    if (sure && r->credit >= CONVINCING) {
        bytes_append(&r->tape, r->unsure.data, r->unsure.size);
        r->sure_bytes += r->unsure.size - r->doubts;
        r->speed_sum += speed * (double)(r->unsure.size - r->doubts);
        r->doubtful_bytes += r->doubts;
        bytes_truncate(&r->unsure, 0);
        r->doubts = 0;
    }
}

/* By tones. */

static unsigned bit_samples(const struct receiver *r)
{
    return r->format == AUDIO_1200 ? TUNER_WINDOW : LONGEST_BIT_WINDOWS * TUNER_WINDOW;
}

/* The tuner's window is one bit at 1200 baud. Longer bits are heard as the mean of several. */
static void cast_vote(struct receiver *r, const struct tuner *t)
{
    unsigned span = bit_samples(r) - TUNER_WINDOW + 1;
    double *recent = r->recent[r->count % span];
    double heard[2] = {t->strength[TONE_LOW], t->strength[TONE_HIGH] * r->tilt};

    for (int i = 0; i < 2; i++) {
        r->recent_sum[i] += heard[i] - recent[i];
        recent[i] = heard[i];
    }

    double zero = r->recent_sum[0];
    double one = r->recent_sum[1];
    if (r->format == AUDIO_NASCOM1) { /* a 0 is silence, so it is judged by the 1s around it */
        r->peak = MAX(one, r->peak * 0.9998);
        zero = r->peak - one;
    }
    r->vote[r->count % RECEIVER_MEMORY] = one - zero;
    r->weight[r->count % RECEIVER_MEMORY] = one + zero;
    r->count++;
}

static double vote_at(const struct receiver *r, unsigned at)
{
    return r->vote[at % RECEIVER_MEMORY];
}

/* How well a frame fits if its start bit ends at `at`. */
static double fit(const struct receiver *r, unsigned at)
{
    unsigned bit = bit_samples(r);
    double sum = vote_at(r, at + (FRAME_BITS - 1) * bit) - vote_at(r, at) + vote_at(r, at - bit);

    for (unsigned i = 1; i < FRAME_BITS - 1; i++)
        sum += fabs(vote_at(r, at + i * bit));
    return sum;
}

/* An edge in noise is a poor guide, so the frame is slid to where all its bits are clearest. */
static void read_frame(struct receiver *r, unsigned edge, double speed)
{
    unsigned bit = bit_samples(r);
    unsigned start = edge + bit / 4;
    double best = fit(r, start);
    double votes = 0;
    double weights = 0;
    unsigned frame = 0;

    for (unsigned at = start + 1; at != edge + bit; at++) {
        double here = fit(r, at);

        start = here > best ? at : start;
        best = MAX(here, best);
    }
    if (vote_at(r, start) >= 0 || vote_at(r, edge + bit / 2) >= 0)
        return;
    for (unsigned i = 0; i < FRAME_BITS; i++) {
        frame |= (unsigned)(vote_at(r, start + i * bit) > 0) << i;
        votes += fabs(vote_at(r, start + i * bit));
        weights += r->weight[(start + i * bit) % RECEIVER_MEMORY];
    }
    take_frame(r, frame, votes / weights, speed);
    r->next_edge = start + (FRAME_BITS - 1) * bit + bit / 8;
}

static void hear_tones(struct receiver *r, const struct tuner *t)
{
    cast_vote(r, t);

    unsigned edge = r->count - (FRAME_BITS + 1) * bit_samples(r);
    if (edge - r->next_edge > UINT32_MAX / 2)
        return; /* still within the last frame */
    r->next_edge = edge;
    if (vote_at(r, edge - 1) > 0 && vote_at(r, edge) <= 0)
        read_frame(r, edge, t->speed);
}

/* By crossings, for 2400 baud, whose tones are too brief to measure. It needs no clock. */

static void take_half_cycle(struct receiver *r, double length)
{
    bool is_short = length < 1.5 * r->unit;
    double ratio = length / (is_short ? r->unit : 2 * r->unit);

    if (fabs(ratio - 1) < 0.3)
        r->unit += 0.01 * r->unit * (ratio - 1);
    r->unit = MIN(MAX(r->unit, 0.8 * SHORT_HALF), 1.25 * SHORT_HALF);
    if (r->bit < 0 && (is_short || ratio > 1.5))
        return;
    if (r->bit < 0) {
        r->bit = 0;
        r->frame = 0;
        r->misfit = 0;
    }
    r->misfit += fabs(ratio - 1) + (r->half_way && !is_short);
    r->half_way = is_short && !r->half_way;
    if (r->half_way)
        return;
    r->frame |= (unsigned)is_short << r->bit;
    if (++r->bit == FRAME_BITS) {
        take_frame(r, r->frame, 1 - r->misfit / 6, SHORT_HALF / r->unit);
        r->bit = -1;
    }
}

static void hear_crossings(struct receiver *r, const struct tuner *t)
{
    double *s = r->smoothed;
    double before = s[2];

    s[2] = t->sample + s[0] + s[1];
    s[1] = s[0];
    s[0] = t->sample;
    r->since_crossing++;
    if ((before < 0) != (s[2] < 0)) {
        double past = s[2] / (s[2] - before);

        take_half_cycle(r, r->since_crossing - past);
        r->since_crossing = past;
    }
}

void receiver_hear(struct receiver *r, const struct tuner *t)
{
    if (r->format == AUDIO_2400)
        hear_crossings(r, t);
    else
        hear_tones(r, t);
}

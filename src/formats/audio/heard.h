/* What one channel of a recording gave: its bytes, how sure each bit is, and when they came. */
#ifndef FORMATS_AUDIO_HEARD_H
#define FORMATS_AUDIO_HEARD_H

#include "formats/audio/audio.h"

/* Odds are natural logs: 7 is a thousand to one, and the sign is + for a 1. No bit is surer. */
#define HEARD_CERTAIN 22.5F

/* Bytes that came at a steady rate. */
struct heard_run {
    size_t offset;
    double second;
    float byte_seconds, speed;
    enum audio_format format;
};

/* All zeros is an empty one. With only `bytes`, it is a tape that was never sound. */
struct heard {
    struct bytes bytes;
    struct bytes sureness; /* four bits for each bit */
    struct bytes runs;     /* of struct heard_run */
    size_t doubtful_bytes; /* whose frames were not clear */
};

/* `when` is of this byte alone; its offset is not used. */
void heard_add(struct heard *h, const float odds[8], struct heard_run when);

/* Keep only the bytes in [from, to). */
void heard_crop(struct heard *h, size_t from, size_t to);
void heard_free(struct heard *h);

static inline bool heard_is_sound(const struct heard *h)
{
    return h->runs.size > 0;
}

float heard_odds(const struct heard *h, size_t at, int bit);

/* The odds against the byte at `at` having been sent as `byte`: 0 if it was heard so. */
float heard_cost(const struct heard *h, size_t at, uint8_t byte);

/* The size of the odds of its least sure bit. */
float heard_weakest(const struct heard *h, size_t at);

/* Put in a byte that is known for certain. */
void heard_set(struct heard *h, size_t at, uint8_t byte);

/* The run of the byte at `at`, as though it began there; all zeros if it was never sound. */
struct heard_run heard_when(const struct heard *h, size_t at);

/* For choosing among hearings: its clear bytes, less a penalty for the others. */
double heard_merit(const struct heard *h);

/* The format of most of it, and its mean speed. */
struct audio_report heard_report(const struct heard *h);

#endif

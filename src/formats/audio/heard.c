#include "formats/audio/heard.h"

#include <math.h>
#include <string.h>

enum {
    SURENESS_BYTES = 4, /* for each byte */
    SUREST = 15,
    LONGEST_RUN = 256,
    PENALTY = 4, /* clear bytes that a doubtful one cancels */
};

static const float STEP = HEARD_CERTAIN / SUREST;
static const float FAINTEST = 0.1F; /* so that every bit has a sign */

static size_t run_count(const struct heard *h)
{
    return h->runs.size / sizeof(struct heard_run);
}

static struct heard_run run_at(const struct heard *h, size_t index)
{
    struct heard_run run;

    memcpy(&run, h->runs.data + index * sizeof run, sizeof run);
    return run;
}

/* The last run takes the byte in, unless it is two bytes' time out. Its means are updated. */
static bool extend_run(struct heard *h, const struct heard_run *when)
{
    struct heard_run run = run_at(h, run_count(h) - 1);
    float count = (float)(when->offset - run.offset);
    float elapsed = (float)(when->second - run.second);

    if (run.format != when->format || count >= LONGEST_RUN ||
        fabsf(elapsed - count * run.byte_seconds) > 2 * run.byte_seconds)
        return false;
    run.byte_seconds = elapsed / count;
    run.speed += (when->speed - run.speed) / (count + 1);
    memcpy(h->runs.data + h->runs.size - sizeof run, &run, sizeof run);
    return true;
}

void heard_add(struct heard *h, const float odds[8], struct heard_run when)
{
    uint8_t sureness[SURENESS_BYTES] = {0};
    unsigned byte = 0;

    for (int bit = 0; bit < 8; bit++) {
        float steps = fabsf(odds[bit]) / STEP + 0.5F;

        byte |= (unsigned)(odds[bit] > 0) << bit;
        sureness[bit / 2] |= (uint8_t)((steps < SUREST ? (unsigned)steps : SUREST) << bit % 2 * 4);
    }
    when.offset = h->bytes.size;
    if (!heard_is_sound(h) || !extend_run(h, &when))
        bytes_append(&h->runs, &when, sizeof when);
    bytes_push(&h->bytes, (uint8_t)byte);
    bytes_append(&h->sureness, sureness, sizeof sureness);
}

void heard_crop(struct heard *h, size_t from, size_t to)
{
    if (heard_is_sound(h)) {
        struct heard_run first = heard_when(h, from);
        struct bytes runs = {0};

        first.offset = 0;
        bytes_append(&runs, &first, sizeof first);
        for (size_t i = 0; i < run_count(h); i++) {
            struct heard_run run = run_at(h, i);

            if (run.offset > from && run.offset < to) {
                run.offset -= from;
                bytes_append(&runs, &run, sizeof run);
            }
        }
        bytes_free(&h->runs);
        h->runs = runs;
        bytes_truncate(&h->sureness, to * SURENESS_BYTES);
        bytes_drop(&h->sureness, from * SURENESS_BYTES);
    }
    bytes_truncate(&h->bytes, to);
    bytes_drop(&h->bytes, from);
}

void heard_free(struct heard *h)
{
    bytes_free(&h->bytes);
    bytes_free(&h->sureness);
    bytes_free(&h->runs);
    h->doubtful_bytes = 0;
}

static float sureness_of(const struct heard *h, size_t at, int bit)
{
    if (!heard_is_sound(h))
        return HEARD_CERTAIN;

    int steps = h->sureness.data[at * SURENESS_BYTES + (size_t)bit / 2] >> bit % 2 * 4 & SUREST;
    return steps ? (float)steps * STEP : FAINTEST;
}

float heard_odds(const struct heard *h, size_t at, int bit)
{
    return h->bytes.data[at] >> bit & 1 ? sureness_of(h, at, bit) : -sureness_of(h, at, bit);
}

float heard_cost(const struct heard *h, size_t at, uint8_t byte)
{
    unsigned wrong = h->bytes.data[at] ^ byte;
    float cost = 0;

    for (int bit = 0; wrong >> bit; bit++)
        if (wrong >> bit & 1)
            cost += sureness_of(h, at, bit);
    return cost;
}

float heard_weakest(const struct heard *h, size_t at)
{
    float least = HEARD_CERTAIN;

    for (int bit = 0; bit < 8; bit++)
        least = MIN(sureness_of(h, at, bit), least);
    return least;
}

void heard_set(struct heard *h, size_t at, uint8_t byte)
{
    h->bytes.data[at] = byte;
    if (heard_is_sound(h))
        memset(h->sureness.data + at * SURENESS_BYTES, 0xFF, SURENESS_BYTES);
}

struct heard_run heard_when(const struct heard *h, size_t at)
{
    size_t low = 0;

    if (!heard_is_sound(h))
        return (struct heard_run){0};
    for (size_t high = run_count(h); high - low > 1;) {
        size_t middle = (low + high) / 2;

        if (run_at(h, middle).offset <= at)
            low = middle;
        else
            high = middle;
    }

    struct heard_run run = run_at(h, low);
    run.second += (double)(at - run.offset) * run.byte_seconds;
    run.offset = at;
    return run;
}

double heard_merit(const struct heard *h)
{
    return h->bytes.size ? (double)h->bytes.size - PENALTY * (double)h->doubtful_bytes : -HUGE_VAL;
}

struct audio_report heard_report(const struct heard *h)
{
    double bytes[AUDIO_FORMATS] = {0};
    double speeds[AUDIO_FORMATS] = {0};
    enum audio_format most = AUDIO_300;

    if (!heard_is_sound(h))
        return (struct audio_report){0};
    for (size_t i = 0; i < run_count(h); i++) {
        struct heard_run run = run_at(h, i);
        size_t end = i + 1 < run_count(h) ? run_at(h, i + 1).offset : h->bytes.size;

        bytes[run.format] += (double)(end - run.offset);
        speeds[run.format] += (double)(end - run.offset) * run.speed;
        if (bytes[run.format] > bytes[most])
            most = run.format;
    }
    return (struct audio_report){most, speeds[most] / bytes[most], h->doubtful_bytes};
}

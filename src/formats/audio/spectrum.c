#include "formats/audio/spectrum.h"

#include <math.h>

#include "formats/audio/audio_format.h"

enum {
    SEGMENT = 256,
    SEGMENTS = 12, /* spread over the part: more would cost time wherever there is only hiss */
    BINS = SEGMENT / 2,
    LOWEST_BIN = 6, /* 450 Hz */
    NEAR = 3,       /* a bin is compared with those from this far off, */
    FAR = 6,        /* to this */
};

static const float STANDS_OUT = 2.5F;

/* Goertzel's recurrence, for all the bins at once. */
static void add_power(const float *samples, const float *twice_cos, float *power)
{
    float last[BINS] = {0};
    float before[BINS] = {0};

    for (size_t i = 0; i < SEGMENT; i += 2) {
        for (size_t bin = 0; bin < BINS; bin++) {
            before[bin] = samples[i] + twice_cos[bin] * last[bin] - before[bin];
            last[bin] = samples[i + 1] + twice_cos[bin] * before[bin] - last[bin];
        }
    }
    for (size_t bin = 0; bin < BINS; bin++)
        power[bin] += last[bin] * last[bin] + before[bin] * before[bin] -
                      twice_cos[bin] * last[bin] * before[bin];
}

static void measure(const struct track *track, int64_t from, int64_t length, bool squared,
                    float *power)
{
    float twice_cos[SEGMENT];

    for (size_t i = 0; i < SEGMENT; i++)
        twice_cos[i] = 2 * cosf((float)(TURN / SEGMENT) * (float)i);
    for (int64_t n = 0; n < SEGMENTS; n++) {
        int64_t start = from + n * (length - SEGMENT) / (SEGMENTS - 1);
        float samples[SEGMENT];

        for (int i = 0; i < SEGMENT; i++) {
            float sample = track_at(track, start + i);

            samples[i] = (squared ? sample * sample : sample) * (2 - twice_cos[i]); /* Hann */
        }
        add_power(samples, twice_cos, power);
    }
}

/* The higher side is taken, so that a slope is no peak. */
static float background(const float *power, size_t bin)
{
    float below = 0;
    float above = 0;

    for (size_t away = NEAR; away <= FAR; away++) {
        below += power[bin - away];
        above += power[MIN(bin + away, BINS - 1)];
    }
    return MAX(below, above) / (FAR - NEAR + 1);
}

double spectrum_peak(struct track *track, int64_t from, int64_t length, bool squared)
{
    float power[BINS] = {0};
    float most = 0;
    size_t peak = 0;

    track_fill(track, from + length);
    measure(track, from, length, squared, power);
    for (size_t bin = LOWEST_BIN; bin < BINS - 1; bin++) {
        float excess = power[bin] - STANDS_OUT * background(power, bin);

        if (excess > most) {
            most = excess;
            peak = bin;
        }
    }
    if (peak == 0)
        return 0;

    /* The centre of its power. */
    double lean =
        (power[peak + 1] - power[peak - 1]) / (power[peak - 1] + power[peak] + power[peak + 1]);
    return fabs(lean) < 1 ? ((double)peak + lean) * TRACK_RATE / SEGMENT : 0;
}

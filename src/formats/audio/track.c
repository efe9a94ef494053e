#include "formats/audio/track.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/audio/audio_format.h"

enum {
    LANES = 8,   /* sums that are kept apart, so that the compiler can make vectors of them */
    PHASES = 64, /* places between two samples for which there is a kernel */
    CUTOFF = 6500,
};

struct track *track_open(struct audio_reader *reader, int channel, struct sound_trace *trace)
{
    struct track *t = allocate(sizeof *t);

    t->reader = reader;
    t->trace = trace;
    t->channel = channel;
    t->end = INT64_MAX;
    return t;
}

void track_close(struct track *t)
{
    free(t->kernel);
    free(t);
}

/* A low-pass filter: a sinc under a Hann window, half a millisecond long. */
static void set_rate(struct track *t, int rate)
{
    double cutoff = MIN((double)CUTOFF / rate, 0.5);

    t->rate = rate;
    t->taps = (size_t)MIN(MAX(rate / 2000 / LANES + 1, 2) * LANES, TRACK_MOST_TAPS);
    t->kernel = reallocate(t->kernel, PHASES * t->taps * sizeof *t->kernel);
    for (size_t phase = 0; phase < PHASES; phase++) {
        for (size_t i = 0; i < t->taps; i++) {
            double x = (double)i + 1 - (double)t->taps / 2 - ((double)phase + 0.5) / PHASES;
            double window = 1 + cos(TURN * x / (double)t->taps);

            t->kernel[phase * t->taps + i] = (float)(window * sin(TURN * cutoff * x) / (TURN * x));
        }
    }
}

static float dot(const float *a, const float *b, size_t count)
{
    float sum[LANES / 2] = {0};

    for (size_t i = 0; i < count; i += LANES)
        for (size_t lane = 0; lane < LANES / 2; lane++)
            sum[lane] +=
                a[i + lane] * b[i + lane] + a[i + lane + LANES / 2] * b[i + lane + LANES / 2];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* Each sample out has the mean of those around it taken away, and with it the hum. */
static void resample(struct track *t)
{
    double step = (double)t->rate / TRACK_RATE;
    double end = (double)t->waiting - (double)t->taps;
    double place = t->place;
    double sum = t->recent_sum;
    int64_t count = t->count;

    for (; place < end; count++) {
        unsigned fine = (unsigned)(place * PHASES);
        float sample = dot(t->input + fine / PHASES, t->kernel + fine % PHASES * t->taps, t->taps);
        float *oldest = &t->recent[count & (TRACK_HUM_SPAN - 1)];
        float middle = t->recent[(count + TRACK_HUM_SPAN / 2) & (TRACK_HUM_SPAN - 1)];

        sum += (double)sample - *oldest;
        *oldest = sample;
        t->ring[count & (TRACK_MEMORY - 1)] = middle - (float)sum / TRACK_HUM_SPAN;
        place += step;
    }

    size_t used = MIN((size_t)place, t->waiting);
    t->waiting -= used;
    memmove(t->input, t->input + used, t->waiting * sizeof *t->input);
    t->place = place - (double)used;
    t->recent_sum = sum;
    t->count = count;
}

/* Take one channel's samples, and measure them. What is no number, or is absurd, becomes 0. */
static void take(struct track *t, const float *samples, size_t stride, size_t count)
{
    float *to = t->input + t->waiting;
    float energy = t->energy;
    float peak = t->peak;

    for (size_t i = 0; i < count; i++) {
        float size = fabsf(samples[i * stride]);
        float sample = size < 1e6F && size > 1e-9F ? samples[i * stride] : 0;

        to[i] = sample;
        energy += sample * sample;
        peak = MAX(fabsf(sample), peak);
    }
    t->waiting += count;
    t->measured += count;
    t->energy = energy;
    t->peak = peak;
}

static void take_by_moments(struct track *t, const float *samples, size_t stride, size_t count)
{
    for (size_t done = 0; done < count;) {
        double start = t->reader->seconds - (double)(count - done) / t->rate;
        double left = ((double)(t->moments + 1) / TRACE_MOMENTS - start) * t->rate;
        size_t wanted = (size_t)MAX(left + 0.5, 1);
        size_t part = MIN(wanted, count - done);

        take(t, samples + done * stride, stride, part);
        done += part;
        if (part == wanted) {
            trace_add_level(t->trace, ((double)t->moments++ + 0.5) / TRACE_MOMENTS,
                            sqrtf(t->energy / (float)t->measured), t->peak);
            t->measured = 0;
            t->energy = t->peak = 0;
        }
    }
}

static void read_chunk(struct track *t)
{
    float chunk[TRACK_CHUNK];
    size_t frames = audio_reader_read(t->reader, chunk, TRACK_CHUNK);
    size_t stride = (size_t)t->reader->channels;

    if (frames == 0) {
        t->end = MIN(t->end, t->count + TRACK_HUM_SPAN);
        if (!t->kernel)
            set_rate(t, TRACK_RATE);
        memset(t->input + t->waiting, 0, TRACK_CHUNK * sizeof *t->input);
        t->waiting += TRACK_CHUNK;
        return;
    }
    if (t->reader->rate != t->rate)
        set_rate(t, t->reader->rate);
    for (size_t i = 0; stride > 1 && !t->channels_differ && i < frames; i++)
        t->channels_differ = chunk[i * stride] != chunk[i * stride + 1];
    take_by_moments(t, chunk + MIN((size_t)t->channel, stride - 1), stride, frames);
}

void track_fill(struct track *t, int64_t end)
{
    while (t->count < end) {
        read_chunk(t);
        resample(t);
    }
}

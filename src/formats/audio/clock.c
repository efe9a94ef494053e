#include "formats/audio/clock.h"

#include <math.h>

/* A second-order loop: each beat's error moves the clock at once, and changes its rate a little. */
static const struct loop {
    float phase_gain, rate_gain;
} loops[AUDIO_FORMATS] = {
    [AUDIO_300] = {0.16F, 0.008F},
    [AUDIO_1200] = {0.2F, 0.012F},
    [AUDIO_2400] = {0.12F, 0.004F},
    [AUDIO_NASCOM1] = {0.2F, 0.006F},
};

static const float MOST_STRETCH = 0.25F;
static const float LEAK = 0.001F;     /* toward the first tuning, for when there is only noise */
static const float LEARNING = 0.015F; /* of the tones' own phases */
static const float FADING = 0.01F;    /* of the level: slow, so that weak bits have little say */
static const float TINY = 1e-15F;

double clock_true_period(enum audio_format format)
{
    const struct modulation *m = &modulations[format];

    return TRACK_RATE / m->baud / m->beats;
}

void clock_start(struct clock *c, enum audio_format format, double speed, double place)
{
    *c = (struct clock){
        .format = format, .place = place, .period = clock_true_period(format) / speed};
    for (int i = 0; i < BEAT; i++) {
        for (int tone = 0; tone < TONES; tone++) {
            float angle = (float)(TURN / BEAT) * (float)(i * (tone + 1));

            c->oscillator.at[i][tone] = (struct phasor){cosf(angle), -sinf(angle)};
        }
    }
}

/* `error` as a share of the usual size of such things, of which `size` is the latest. */
static float normalise(struct clock *c, float error, float size)
{
    c->faint_beats = size < c->level / 8 && c->format != AUDIO_NASCOM1 ? c->faint_beats + 1 : 0;
    if (c->faint_beats >= FRAME_BITS) /* a dropout, in which what is left is followed */
        c->level = 2 * size;
    c->level = MAX(c->level + FADING * (size - c->level), size / 2) + TINY;
    return error / c->level;
}

/* How far the tones are ahead of their usual phases, in beats. The stronger has the greater say. */
static float error_of_tones(struct clock *c, const float *samples)
{
    struct phasor heard[TONES] = {{0}};
    float error = 0;

    for (int i = 0; i < BEAT; i++) {
        for (int tone = 0; tone < TONES; tone++) {
            heard[tone].re += samples[i] * c->oscillator.at[i][tone].re;
            heard[tone].im += samples[i] * c->oscillator.at[i][tone].im;
        }
    }

    /* A gap of half a beat turns the low tone over. Its square is the same either way up. */
    struct phasor low = heard[TONE_LOW];
    float high_size = sqrtf(phasor_power(heard[TONE_HIGH]));
    float size = sqrtf(phasor_power(low) + high_size * high_size) + TINY;
    struct phasor now[TONES] = {
        {(low.re * low.re - low.im * low.im) / size, 2 * low.re * low.im / size},
        {heard[TONE_HIGH].re * high_size / size, heard[TONE_HIGH].im * high_size / size},
    };

    for (int tone = 0; tone < TONES; tone++) {
        struct phasor *usual = &c->usual[tone];
        float sine = now[tone].im * usual->re - now[tone].re * usual->im;

        error += sine / (sqrtf(phasor_power(*usual)) + TINY);
        usual->re += LEARNING * (now[tone].re - usual->re) + TINY;
        usual->im += LEARNING * (now[tone].im - usual->im) + TINY;
    }
    return normalise(c, error, size) / (float)(2 * TURN);
}

/* Gardner's rule: where two half beats differ in sign, the samples across the join sum to 0. */
static float error_of_edges(struct clock *c, const float *samples)
{
    float quarter[4] = {0};
    float error = 0;
    float size = 0;

    for (int i = 0; i < BEAT; i++)
        quarter[i / (BEAT / 4)] += samples[i];
    for (int i = 0; i < 4; i += 2) {
        float half = quarter[i] + quarter[i + 1];

        error += (c->last_quarter + quarter[i]) * (half - c->last_half);
        size += half * half;
        c->last_half = half;
        c->last_quarter = quarter[i + 1];
    }
    return normalise(c, error, size) / (float)(1.5 * TURN);
}

void clock_beat(struct clock *c, struct track *track, float *samples)
{
    const struct loop *loop = &loops[c->format];
    double period = c->period * (1 + c->stretch);
    int64_t base = (int64_t)c->place;
    float first = (float)(c->place - (double)base);
    float step = (float)period / BEAT;

    track_fill(track, base + (int64_t)period + 3);
    for (int i = 0; i < BEAT; i++) {
        float at = first + (float)i * step;
        int whole = (int)at;
        float before = track_at(track, base + whole);

        samples[i] = before + (at - (float)whole) * (track_at(track, base + whole + 1) - before);
    }

    float error = c->format == AUDIO_2400 ? error_of_edges(c, samples) : error_of_tones(c, samples);

    error = MIN(MAX(error, -0.25F), 0.25F);
    c->place += period * (1 - loop->phase_gain * error);
    c->stretch -= loop->rate_gain * error + LEAK * c->stretch - TINY;
    c->stretch = MIN(MAX(c->stretch, -MOST_STRETCH), MOST_STRETCH);
}

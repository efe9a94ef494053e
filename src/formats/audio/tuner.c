#include "formats/audio/tuner.h"

#include <math.h>

#include "base/base.h"
#include "formats/audio/audio_format.h"

static const double SPEED_RANGE = 0.2;
static const double LOOP_GAIN = 0.02; /* for each window: it settles in about 50 ms */
static const double LEAK = 0.0002;    /* toward true speed, for when there is only noise */

void tuner_set_rate(struct tuner *t, double sample_rate, double high_tone)
{
    t->nominal_step = sample_rate / (high_tone * TUNER_WINDOW / 2);
}

void tuner_init(struct tuner *t, double sample_rate, double high_tone, bool tracks)
{
    /* The compiler works this out, so nascom-disk starts without the maths library. */
    const struct phasor step = {cos(TURN / TUNER_WINDOW), -sin(TURN / TUNER_WINDOW)};

    *t = (struct tuner){.tracks = tracks, .speed = 1};
    tuner_set_rate(t, sample_rate, high_tone);
    t->turn[0] = (struct phasor){1, 0};
    for (struct phasor *last = t->turn; last + 1 < t->turn + TUNER_WINDOW; last++)
        last[1] = (struct phasor){last->re * step.re - last->im * step.im,
                                  last->re * step.im + last->im * step.re};
}

/* At the right speed a tone has the same phase in one window as in the last. */
static void follow_speed(struct tuner *t)
{
    double error = 0;
    double power = 0;

    for (int tone = 0; tone < TONES; tone++) {
        struct phasor now = t->sum[tone];
        struct phasor before = t->earlier[tone];

        error += (now.im * before.re - now.re * before.im) / (TURN * (tone + 1));
        power += now.re * now.re + now.im * now.im;
        t->earlier[tone] = now;
    }
    t->power = MAX(power, t->power * 0.98);
    if (t->power > 0)
        t->speed += LOOP_GAIN * error / t->power + LEAK * (1 - t->speed);
    t->speed = MIN(MAX(t->speed, 1 - SPEED_RANGE), 1 + SPEED_RANGE);
}

static void measure(struct tuner *t, double raw)
{
    unsigned n = t->count++;

    /* Less the mean of those around it, which shifts no phase, as a recursive filter would. */
    t->raw_sum += raw - t->raw[n % TUNER_SPAN];
    t->raw[n % TUNER_SPAN] = raw;
    t->sample = t->raw[(n + TUNER_SPAN / 2) % TUNER_SPAN] - t->raw_sum / TUNER_SPAN;
    if (!t->tracks)
        return;

    double change = t->sample - t->clean[n % TUNER_WINDOW];
    t->clean[n % TUNER_WINDOW] = t->sample;
    for (unsigned tone = 0; tone < TONES; tone++) {
        struct phasor turn = t->turn[n * (tone + 1) % TUNER_WINDOW];
        struct phasor *sum = &t->sum[tone];

        sum->re += change * turn.re;
        sum->im += change * turn.im;
        t->strength[tone] = sqrt(sum->re * sum->re + sum->im * sum->im);
    }
    if (n % TUNER_WINDOW == 0)
        follow_speed(t);
}

/* Each sample out is the mean, over its span, of the line that joins the samples in. */
void tuner_feed(struct tuner *t, double sample, void (*heard)(void *context), void *context)
{
    double slope = sample - t->previous;
    double used = 0;

    for (;;) {
        double step = t->nominal_step / t->speed;
        double part = MIN(MAX(step - t->filled, 0), 1 - used);

        t->area += part * (t->previous + slope * (used + part / 2));
        t->filled += part;
        used += part;
        if (used >= 1)
            break;
        measure(t, t->area / step);
        t->area = t->filled = 0;
        heard(context);
    }
    t->previous = sample;
}

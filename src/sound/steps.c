#include "sound/steps.h"

#include <math.h>

#define HALF_TURN 3.14159265358979323846
#define CUTOFF    0.8     /* of half the sample rate */
#define LEAK      0.9974F /* which blocks what is below 20 Hz */

/* A sinc in a Blackman window. */
static double impulse(double at)
{
    double angle = HALF_TURN * CUTOFF * at;
    double turn = 2 * HALF_TURN * at / STEP_TAPS;

    return (angle == 0 ? 1 : sin(angle) / angle) * (0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn));
}

void steps_init(struct steps *s)
{
    *s = (struct steps){0};
    for (int phase = 0; phase < STEP_PHASES; phase++) {
        float sum = 0;

        for (int tap = 0; tap < STEP_TAPS; tap++)
            sum += s->kernel[phase][tap] =
                (float)impulse(tap + 1 - STEP_TAPS / 2.0 - (double)phase / STEP_PHASES);
        for (int tap = 0; tap < STEP_TAPS; tap++)
            s->kernel[phase][tap] /= sum;
    }
}

void steps_advance(struct steps *s, uint64_t time)
{
    for (; s->done < time / STEP_PHASES; s->done++) {
        float *slope = &s->slope[s->done % COUNT(s->slope)];

        s->level = s->level * LEAK + *slope;
        if (fabsf(s->level) < 0.01F)
            s->level = 0; /* or it would dwindle into slow arithmetic */
        *slope = 0;

        int16_t sample = (int16_t)MAX(MIN(s->level, INT16_MAX), INT16_MIN);
        bytes_append(&s->samples, &sample, sizeof sample);
    }
}

void steps_add(struct steps *s, uint64_t time, int height)
{
    steps_advance(s, time);
    for (size_t tap = 0; tap < STEP_TAPS; tap++)
        s->slope[(s->done + tap) % COUNT(s->slope)] +=
            (float)height * s->kernel[time % STEP_PHASES][tap];
}

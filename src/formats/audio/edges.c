#include "formats/audio/edges.h"

#include <math.h>

enum {
    HALF = TICKS / 2,
    REACH = 12,    /* bits either way, over which the level is taken */
    CLEANEST = 20, /* an edge's power over the least noise that is believed */
};

static const float TINY = 1e-15F;

/* The half bit after each tick, less the half bit before it. */
static void measure_edges(struct piece *p)
{
    int count = p->ticks + TICKS;

    for (int tick = 0; tick < count; tick++) {
        float edge = 0;

        for (int i = 0; tick >= HALF && tick + HALF <= count && i < HALF; i++)
            edge += p->sample[tick + i] - p->sample[tick - HALF + i];
        p->edge[tick] = edge;
    }
}

static float agreement(const struct piece *p, int tick)
{
    float first = p->edge[tick];
    float second = p->edge[tick + TICKS];

    return copysignf(MIN(fabsf(first), fabsf(second)), first * second);
}

void edges_vote(struct piece *p)
{
    float peak[PIECE_BEATS] = {0};
    int bits = p->ticks / TICKS;
    float least = TINY;

    measure_edges(p);
    for (int bit = 0; bit < bits; bit++) {
        for (int i = 0; i < TICKS; i++)
            peak[bit] = MAX(fabsf(p->edge[bit * TICKS + i]), peak[bit]);
        least += peak[bit] / (float)bits / 4;
    }
    for (int bit = 0; bit < bits; bit++) {
        int from = MAX(bit - REACH, 0);
        int to = MIN(bit + REACH, bits);
        float level = 0;

        for (int i = from; i < to; i++)
            level += peak[i];
        level = MAX(0.85F * level / (float)(to - from), least);
        for (int i = 0; i < TICKS; i++)
            p->vote[bit * TICKS + i] = agreement(p, bit * TICKS + i) / level;
    }
}

/* The mean size of the edges in the frames from `first` to `last`, and the variance about it. */
static float mean_edge(const struct piece *p, int first, int last, float *variance)
{
    float count = (float)((last - first + 1) * (FRAME_BITS + 1));
    float size = 0;
    float power = 0;

    for (int frame = first; frame <= last; frame++) {
        for (int bit = 0; bit <= FRAME_BITS; bit++) {
            float edge = p->edge[p->frame[frame].tick + bit * TICKS];

            size += fabsf(edge) / count;
            power += edge * edge / count;
        }
    }
    *variance = MAX(power - size * size, 0) + TINY;
    return size;
}

/* A steady tone that is a little low passes for 0s and 1s by turns, but has no two 0s together. A
 * much lower one passes for 1s, but has no edge in their middles. */
static bool has_both_tones(const struct piece *p)
{
    int pairs = 0;
    int frames = 0;
    float middles = 0;

    for (const struct frame *f = p->frame; f < p->frame + p->frames; f++) {
        const float *vote = p->vote + f->tick;
        const float *edge = p->edge + f->tick;

        frames += f->clarity >= CLEAR;
        for (int tick = TICKS; f->clarity >= CLEAR && tick < FRAME_TICKS; tick += TICKS) {
            pairs += vote[tick - TICKS] < 0 && vote[tick] < 0;
            middles += vote[tick] > 0 ? edge[tick] * edge[tick + HALF] : 0;
        }
    }
    return 2 * pairs > frames && middles < 0;
}

void edges_read(struct piece *p)
{
    for (int i = 0; i < p->frames; i++) {
        struct frame *f = &p->frame[i];
        float noise;
        float size = mean_edge(p, i, i, &noise);

        f->clarity = MAX(1 - 2.2F * noise / (size * size + noise), 0);
        f->quality = size * size / (2 * noise);

        size = mean_edge(p, MAX(i - 2, 0), MIN(i + 2, p->frames - 1), &noise);
        noise = MAX(noise, size * size / CLEANEST);
        for (int bit = 1; bit <= 8; bit++)
            f->odds[bit - 1] = 2 * size * agreement(p, f->tick + bit * TICKS) / noise;
    }
    p->lacks_a_tone = !has_both_tones(p);
}

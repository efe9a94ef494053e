#include "formats/audio/trace.h"

#include <math.h>

#include "base/base.h"

struct sound_trace *trace_new(double seconds)
{
    struct sound_trace *t = allocate(sizeof *t);

    t->step = MAX(ceil(seconds * TRACE_MOMENTS / TRACE_POINTS), 1) / TRACE_MOMENTS;
    t->count = (size_t)MIN(MAX(ceil(seconds / t->step), 1), TRACE_POINTS);
    return t;
}

static struct trace_point *point_at(struct sound_trace *t, double second)
{
    return &t->point[MIN((size_t)MAX(second / t->step, 0), t->count - 1)];
}

void trace_add_level(struct sound_trace *t, double second, float level, float peak)
{
    struct trace_point *p = point_at(t, second);
    float power = p->level * p->level;

    p->lowest = p->moments++ ? MIN(p->lowest, level) : level;
    p->level = sqrtf(power + (level * level - power) / (float)p->moments);
    p->peak = MAX(p->peak, peak);
}

void trace_add_frame(struct sound_trace *t, double start, double end, float speed, float quality)
{
    for (struct trace_point *p = point_at(t, start); p <= point_at(t, end); p++) {
        p->slowest = p->frames++ ? MIN(p->slowest, speed) : speed;
        p->fastest = MAX(p->fastest, speed);
        p->speed += (speed - p->speed) / (float)p->frames;
        p->quality += (quality - p->quality) / (float)p->frames;
    }
}

/* How a recording's level, speed and quality run along it, in bounded memory: for a plot. */
#ifndef FORMATS_AUDIO_TRACE_H
#define FORMATS_AUDIO_TRACE_H

#include <stddef.h>

enum {
    TRACE_POINTS = 2048,
    TRACE_MOMENTS = 100, /* in a second: the level is measured over each */
};

struct trace_point {
    float level;            /* the RMS of the samples, where full scale is 1 */
    float lowest;           /* the least RMS of any moment, which shows a dropout */
    float peak;             /* the largest sample, which shows clipping */
    float speed;            /* 1 is true; 0 where no tape is heard */
    float slowest, fastest; /* which show a wow that is quicker than a point */
    float quality; /* a bit's energy over the noise's density, in dB; 0 where no tape is heard */
    unsigned moments, frames; /* that those are the means of */
};

struct sound_trace {
    double step; /* seconds for each point */
    size_t count;
    struct trace_point point[TRACE_POINTS];
};

/* For a recording of that length. Free it. */
struct sound_trace *trace_new(double seconds);

void trace_add_level(struct sound_trace *t, double second, float level, float peak);
void trace_add_frame(struct sound_trace *t, double start, double end, float speed, float quality);

#endif

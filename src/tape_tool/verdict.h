/* What a recording's trace says of it: whether the level, the speed, noise or dropouts are at
 * fault. */
#ifndef TAPE_TOOL_VERDICT_H
#define TAPE_TOOL_VERDICT_H

#include "formats/open/takes.h"

#define LOW_LEVEL     (-40.0) /* dB from full scale */
#define CLIPPED       0.99    /* of full scale */
#define LEAST_QUALITY 13.0    /* dB; below this, noise alone spoils blocks */

enum {
    FINDING_LEVEL,
    FINDING_SPEED,
    FINDING_NOISE,
    FINDING_DROPOUTS,
    FINDINGS
};

struct verdict {
    struct finding {
        char text[64]; /* or "" */
        bool is_fault;
    } findings[FINDINGS];

    double level;                   /* the usual one, in dB */
    double speed, slowest, fastest; /* the usual one, and the range of most; 0 if none was heard */
    bool is_dropout[TRACE_POINTS];
};

/* For a single take, which has a trace. */
void verdict_reach(struct verdict *v, const struct takes *t);

double decibels(double level);

#endif

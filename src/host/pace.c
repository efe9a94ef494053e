#include "host/pace.h"

#include <time.h>

#define SECOND 1e9

/* A hiccup up to this long is made up for. */
enum {
    SLACK = 250 * MILLISECOND
};

int64_t pace_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * (int64_t)SECOND + now.tv_nsec;
}

int64_t pace_deadline(struct pace *p, double rate, uint64_t t, int64_t now)
{
    if (rate == p->rate && t >= p->origin_t) {
        double due = (double)(t - p->origin_t) / rate * SECOND;
        double ahead = due - (double)(now - p->origin);

        if (ahead > -SLACK && ahead < SLACK)
            return p->origin + (int64_t)due;
    }
    *p = (struct pace){.rate = rate, .origin = now, .origin_t = t};
    return now;
}

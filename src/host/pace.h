/*
 * Keeping the guest's time to the host's. Each frame's deadline is worked out from one fixed
 * starting point, so that errors do not add up. Host times are in nanoseconds.
 */
#ifndef HOST_PACE_H
#define HOST_PACE_H

#include <stdint.h>

enum {
    MILLISECOND = 1000000,
    FRAME = 20 * MILLISECOND, /* the NASCOM's 50 Hz */
};

/* All zeros is one that has not started. */
struct pace {
    double rate; /* T-states to a second of the host's */
    int64_t origin;
    uint64_t origin_t;
};

/* The host's monotonic clock. */
int64_t pace_now(void);

/*
 * When the guest should have reached T-state `t`. It starts afresh, dropping the lost time, if
 * the rate has changed or the guest is far out: after a pause, a suspend or a snapshot.
 */
int64_t pace_deadline(struct pace *p, double rate, uint64_t t, int64_t now);

#endif

/* Where a machine's state lies in the host's memory, so that it can be copied and compared. */
#ifndef BOARD_REGIONS_H
#define BOARD_REGIONS_H

#include "board/bus.h"

enum {
    MACHINE_QUEUES = 4,
    MOST_REGIONS = 16 + MOST_DEVICES,
};

struct region {
    uint8_t *data;
    size_t size;
};

/* Together, these are all of it. They hold until a device or a medium comes or goes. */
struct regions {
    struct region fixed[MOST_REGIONS];
    size_t count;
    size_t registers; /* so many come first that are small, and that the host changes at will */
    struct bytes
        *queue[MACHINE_QUEUES]; /* the guest takes from their fronts, or adds to their ends */
};

struct regions machine_regions(struct machine *m);

#endif

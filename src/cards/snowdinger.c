/*
 * The Snowdinger of Micropower 1, which gives the display half of each microsecond and makes the
 * CPU wait for the other half. The article's diagrams are lost, so the phase is our own choice.
 */
#include "board/bus.h"

static uint8_t video_access(struct device *d, uint8_t value)
{
    struct z80 *cpu = &d->machine->cpu;
    uint64_t period = MAX(machine_ticks(d->machine, 1e-6), 1);

    cpu->run.stall = (uint8_t)((period - cpu->t % period) % period);
    return cpu->run.fetching ? FLOATING_BUS : value; /* an M1 cycle is over too soon for it */
}

const struct device_type snowdinger_card = {
    .name = "snowdinger",
    .needs_board = true,
    .cures_snow = true,
    .video_access = video_access,
};

/* A programmable character generator: writes to the monitor's addresses define codes 80 to FF. */
#include "board/memory.h"

static void init(struct device *d)
{
    d->machine->board.graphics_fitted = true;
}

static void map(struct device *d, enum layer layer)
{
    if (layer == LAYER_MONITOR_SOCKET)
        memory_map_writes(d->machine, 0, MONITOR_SIZE, d->machine->memory.font + CHARGEN_SIZE / 2);
}

static void describe(const struct device *d, struct bytes *text)
{
    (void)d;
    bytes_printf(text, "Writes to 0000-07FF define characters 80 to FF\n");
}

const struct device_type pcg_card = {
    .name = "pcg",
    .needs_board = true,
    .init = init,
    .map = map,
    .topics = {{"memory", NULL, 0, describe, false}},
};

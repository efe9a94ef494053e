#include "cards/printer.h"

#include "board/interrupts.h"

/* Its lines on port B. Its data is port A. */
enum {
    BUSY = 0x01,
    STROBE = 0x02,
};

static void init(struct device *d)
{
    struct pio *pio = &d->machine->board.pio;

    pio_drive(pio, PIO_B, pio->port[PIO_B].pins & (uint8_t)~BUSY);
    interrupts_update(d->machine);
}

static void pio_written(struct device *d, uint8_t before)
{
    const struct pio *pio = &d->machine->board.pio;

    if (before & ~pio_levels(pio, PIO_B) & STROBE)
        bus_notify(d->machine, ACCESS_PRINT, 0, pio_levels(pio, PIO_A));
}

const struct device_type printer = {
    .option = "--printer",
    .needs_pio = true,
    .init = init,
    .pio_written = pio_written,
};

#include "cards/printer.h"

#include "board/interrupts.h"

/* Its lines on one port. Its data is the other. */
enum {
    BUSY = 0x01,
    STROBE = 0x02,
};

/* Port A if the guest has set it up for those lines, which leaves it no use for data. Else B. */
static enum pio_side handshake_side(const struct pio *pio)
{
    return (pio_outputs(pio, PIO_A) & (BUSY | STROBE)) == STROBE ? PIO_A : PIO_B;
}

static void be_ready(struct pio *pio, enum pio_side side)
{
    pio_drive(pio, side, pio->port[side].pins & (uint8_t)~BUSY);
}

static void init(struct device *d)
{
    be_ready(&d->machine->board.pio, PIO_B);
    interrupts_update(d->machine);
}

static void pio_written(struct device *d, const uint8_t before[PIO_SIDES])
{
    struct pio *pio = &d->machine->board.pio;
    enum pio_side side = handshake_side(pio);

    if (side == PIO_A)
        be_ready(pio, PIO_A);
    if (before[side] & ~pio_levels(pio, side) & STROBE)
        bus_notify(d->machine, ACCESS_PRINT, 0, pio_levels(pio, side == PIO_A ? PIO_B : PIO_A));
}

const struct device_type printer = {
    .option = "--printer",
    .needs_pio = true,
    .init = init,
    .pio_written = pio_written,
};

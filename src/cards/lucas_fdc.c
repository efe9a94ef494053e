/* The Nascom/Lucas floppy controller: a WD1793, whose side the latch chooses. */
#include "board/bus.h"
#include "cards/floppy.h"

enum {
    LATCH_SIDE = 0x10,
    LATCH_SINGLE_DENSITY = 0x40,
};

static void init(struct device *d)
{
    wd179x_init(&((struct floppy *)d->state)->fdc, d->machine->config.clock_hz, false);
}

static uint8_t peek(const struct device *d, uint8_t port)
{
    const struct floppy *floppy = d->state;

    if (port < PORT_FDC_DRIVE)
        return wd179x_peek(&floppy->fdc, port - PORT_FDC, d->machine->cpu.t);
    return port == PORT_LUCAS_PINS ? floppy_pins(floppy) : floppy->latch;
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    struct wd179x *fdc = &((struct floppy *)d->state)->fdc;

    floppy_out(d, port, value);
    if (port != PORT_FDC_DRIVE)
        return;
    fdc->single_density = value & LATCH_SINGLE_DENSITY;
    if (!wd179x_drq(fdc))
        fdc->side = (value & LATCH_SIDE) != 0;
}

const struct device_type lucas_fdc_card = {
    .name = "lucas-fdc",
    .init = init,
    .ports = {{PORT_FDC, PORT_LUCAS_PINS - PORT_FDC + 1}},
    .peek = peek,
    .out = out,
    FLOPPY_BOARD,
};

#include "board/floppy.h"

#include "board/machine.h"

/* The latch. Its low four bits select a drive on both boards. The motors are always up to speed. */
enum {
    VFC_SINGLE_DENSITY = 0x10,
    LUCAS_SIDE = 0x10,
    LUCAS_SINGLE_DENSITY = 0x40,
};

/* The chip's pins, which a transfer loop polls. All of them are 0 while it has to wait. */
enum {
    PIN_INTRQ = 0x01,
    PIN_NOT_READY = 0x02,
    PIN_DRQ = 0x80,
};

static bool is_lucas(const struct machine *m)
{
    return m->config.cards & CARD_LUCAS_FDC;
}

bool floppy_is_fitted(const struct machine *m)
{
    return m->config.cards & (CARD_VFC | CARD_LUCAS_FDC);
}

void floppy_init(struct machine *m)
{
    wd179x_init(&m->floppy.fdc, m->config.clock_hz, !is_lucas(m));
}

void floppy_reset(struct machine *m)
{
    m->floppy.latch = 0;
    wd179x_reset(&m->floppy.fdc);
}

uint8_t floppy_peek(const struct machine *m, uint8_t port)
{
    const struct wd179x *fdc = &m->floppy.fdc;

    if (port < PORT_FDC_DRIVE)
        return wd179x_peek(fdc, port - PORT_FDC, m->cpu.t);
    if (port == (is_lucas(m) ? PORT_LUCAS_PINS : PORT_FDC_DRIVE))
        return (wd179x_drq(fdc) ? PIN_DRQ : 0) | (wd179x_ready(fdc) ? 0 : PIN_NOT_READY) |
               (fdc->intrq ? PIN_INTRQ : 0);
    return m->floppy.latch;
}

uint8_t floppy_read(struct machine *m, uint8_t port)
{
    wd179x_advance(&m->floppy.fdc, m->cpu.t);
    if (port < PORT_FDC_DRIVE)
        return wd179x_read(&m->floppy.fdc, port - PORT_FDC, m->cpu.t);
    return floppy_peek(m, port);
}

static void write_latch(struct machine *m, uint8_t value)
{
    struct wd179x *fdc = &m->floppy.fdc;
    uint8_t drive = 0;

    while (drive < NO_DRIVE && !(value >> drive & 1))
        drive++;
    m->floppy.latch = value;
    wd179x_select(fdc, drive);
    fdc->single_density = value & (is_lucas(m) ? LUCAS_SINGLE_DENSITY : VFC_SINGLE_DENSITY);
    if (is_lucas(m) && !wd179x_drq(fdc))
        fdc->side = (value & LUCAS_SIDE) != 0;
}

void floppy_write(struct machine *m, uint8_t port, uint8_t value)
{
    wd179x_advance(&m->floppy.fdc, m->cpu.t);
    if (port < PORT_FDC_DRIVE)
        wd179x_write(&m->floppy.fdc, port - PORT_FDC, value, m->cpu.t);
    else if (port == PORT_FDC_DRIVE)
        write_latch(m, value);
    if (port == PORT_FDC && m->floppy.fdc.selected != NO_DRIVE)
        m->floppy.light_until = m->cpu.t + machine_ticks(m, AFTERGLOW_SECONDS);
}

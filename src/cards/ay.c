/* An AY-3-8910 on the PIO: port A is its bus, and bits 0 and 1 of port B are BDIR and BC1. */
#include "board/bus.h"
#include "chips/ay38910.h"

enum bus_state {
    INACTIVE,
    WRITE,
    READ,
    LATCH_ADDRESS,
};

static void reset(struct device *d, bool cold)
{
    (void)cold;
    bus_notify(d->machine, ACCESS_SOUND, SOUND_CHIP, 0);
    *(struct ay38910 *)d->state = (struct ay38910){0};
}

static void pio_written(struct device *d, const uint8_t before[PIO_SIDES])
{
    struct machine *m = d->machine;
    struct ay38910 *ay = d->state;
    enum bus_state state = (enum bus_state)(pio_levels(&m->board.pio, PIO_B) & LATCH_ADDRESS);

    (void)before;
    pio_drive(&m->board.pio, PIO_A, state == READ ? ay_read(ay) : FLOATING_BUS);
    if (state == LATCH_ADDRESS)
        ay->address = pio_levels(&m->board.pio, PIO_A);
    if (state == WRITE) {
        bus_notify(m, ACCESS_SOUND, SOUND_CHIP, 0);
        ay_write(ay, pio_levels(&m->board.pio, PIO_A), m->cpu.t);
    }
}

static const struct ay38910 *chip(const struct device *d)
{
    return d->state;
}

static void describe(const struct device *d, struct bytes *text)
{
    bytes_printf(text, "Address %02X, registers", chip(d)->address);
    for (size_t i = 0; i < AY_REGISTERS; i++)
        bytes_printf(text, " %02X", chip(d)->registers[i]);
    bytes_push(text, '\n');
}

static void fields(struct fields *f, void *device)
{
    struct ay38910 *ay = ((struct device *)device)->state;

    field_u8(f, &ay->address);
    field_array(f, ay->registers, sizeof ay->registers);
    field_u64(f, &ay->envelope_at);
}

const struct device_type ay_card = {
    .name = "ay",
    .state_size = sizeof(struct ay38910),
    .reset = reset,
    .needs_pio = true,
    .pio_written = pio_written,
    .sound = {chip, 2000000}, /* the boards' own clock is not known */
    .blocks = (const struct snapshot_block[]){{"AY  ", fields, false}, {0}},
    .topics = {{"ay", NULL, 80, describe, false}},
};

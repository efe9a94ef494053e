/* The CHS clock card: an MSM5832 behind a PIO of its own. It keeps the guest's time. */
#include "board/bus.h"
#include "board/main_snapshot.h"
#include "chips/msm5832.h"

enum {
    PORT_CLOCK = 0xD0, /* the PIO's data ports, and then its control ports */
    PORT_CONTROL = PORT_CLOCK + 2,
};

/* Port A. Port B has the digit. */
enum {
    ADDRESS = 0x0F,
    READ = 0x10,
    WRITE = 0x20,
    HOLD = 0x40,
    DIGIT = 0x0F,
};

struct clock {
    struct pio pio;
    struct msm5832 chip;
    uint64_t counted; /* the seconds since power-on that are in the chip */
};

static void init(struct device *d)
{
    pio_init(&((struct clock *)d->state)->pio);
}

static void reset(struct device *d, bool cold)
{
    (void)cold;
    pio_reset(&((struct clock *)d->state)->pio);
}

static void set_date(struct device *d, const struct tm *date)
{
    msm5832_set(&((struct clock *)d->state)->chip, date);
}

/* Lines that the PIO does not drive are pulled low. */
static uint8_t lines_of(const struct clock *c)
{
    return pio_levels(&c->pio, PIO_A) & pio_outputs(&c->pio, PIO_A);
}

/* Bring the chip up to date, and let it answer. */
static void settle(struct clock *c, const struct machine *m)
{
    uint64_t now = m->cpu.t / m->config.clock_hz;
    uint8_t lines = lines_of(c);

    if (!(lines & HOLD) && now > c->counted) {
        msm5832_advance(&c->chip, now - c->counted);
        c->counted = now;
    }
    if (lines & WRITE)
        msm5832_write(&c->chip, lines & ADDRESS, pio_levels(&c->pio, PIO_B) & DIGIT);
    pio_drive(&c->pio, PIO_B,
              lines & READ ? msm5832_read(&c->chip, lines & ADDRESS) : FLOATING_BUS);
    c->pio.port[PIO_B].input = c->pio.port[PIO_B].pins; /* its strobe is tied low */
}

static uint8_t peek(const struct device *d, uint8_t port)
{
    struct clock copy = *(const struct clock *)d->state;

    settle(&copy, d->machine);
    return port < PORT_CONTROL ? pio_peek(&copy.pio, (enum pio_side)(port & 1)) : FLOATING_BUS;
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    struct clock *c = d->state;

    settle(c, d->machine);
    if (port < PORT_CONTROL)
        pio_write(&c->pio, (enum pio_side)(port & 1), value);
    else
        pio_control(&c->pio, (enum pio_side)(port & 1), value);
    settle(c, d->machine);
}

static void describe(const struct device *d, struct bytes *text)
{
    struct clock copy = *(const struct clock *)d->state;
    const uint8_t *n = copy.chip.digit;

    settle(&copy, d->machine);
    bytes_printf(text, "%X%X-%X%X-%X%X %X%X:%X%X:%X%X, weekday %X\n", n[12], n[11], n[10], n[9],
                 n[8] & 3, n[7], n[5] & 3, n[4], n[3], n[2], n[1], n[0], n[6]);
}

static void fields(struct fields *f, void *device)
{
    struct clock *c = ((struct device *)device)->state;

    pio_chip_fields(f, &c->pio);
    for (size_t i = 0; i < MSM5832_DIGITS; i++)
        field_choice(f, &c->chip.digit[i], DIGIT);
    field_u64(f, &c->counted);
}

const struct device_type clock_card = {
    .name = "clock",
    .state_size = sizeof(struct clock),
    .init = init,
    .reset = reset,
    .set_date = set_date,
    .ports = {{PORT_CLOCK, 4}},
    .peek = peek,
    .out = out,
    .blocks = (const struct snapshot_block[]){{"CLCK", fields, false}, {0}},
    .topics = {{"clock", NULL, 90, describe, false}},
};

#include "chips/pio.h"

/* A control word is known by its low four bits, or as a vector by its lowest. */
enum {
    WORD_KIND = 0x0F,
    WORD_MODE = 0x0F,
    WORD_INTERRUPT = 0x07,
    WORD_ENABLE = 0x03,

    ENABLE = 0x80,
    MATCH_ALL = 0x40,
    MATCH_HIGH = 0x20,
    MASK_FOLLOWS = 0x10,
};

void pio_init(struct pio *p)
{
    *p = (struct pio){0};
    for (int side = 0; side < PIO_SIDES; side++)
        p->port[side].pins = p->port[side].input = 0xFF;
    pio_reset(p);
}

void pio_reset(struct pio *p)
{
    for (struct pio_port *port = p->port; port < p->port + PIO_SIDES; port++)
        *port = (struct pio_port){
            .mode = PIO_INPUT,
            .input = port->input,
            .pins = port->pins,
            .directions = 0xFF,
            .mask = 0xFF,
            .irq.vector = port->irq.vector,
        };
}

uint8_t pio_outputs(const struct pio *p, enum pio_side side)
{
    const struct pio_port *port = &p->port[side];

    /* In mode 2 they are driven only during the strobe; this shows what it would find. */
    return port->mode == PIO_INPUT     ? 0
           : port->mode == PIO_CONTROL ? (uint8_t)~port->directions
                                       : 0xFF;
}

uint8_t pio_levels(const struct pio *p, enum pio_side side)
{
    uint8_t outputs = pio_outputs(p, side);

    return (uint8_t)((p->port[side].output & outputs) | (p->port[side].pins & ~outputs));
}

static void watch_pins(struct pio *p, enum pio_side side)
{
    struct pio_port *port = &p->port[side];
    uint8_t watched = (uint8_t)~port->mask;
    uint8_t active = (port->match_high ? pio_levels(p, side) : ~pio_levels(p, side)) & watched;
    bool matched = port->mode == PIO_CONTROL && port->next == PIO_COMMAND && active &&
                   (!port->match_all || active == watched);

    port->irq.pending |= matched && !port->matched;
    port->matched = matched;
}

static void take_command(struct pio_port *port, enum pio_side side, uint8_t value)
{
    uint8_t mode = value >> 6;

    if (!(value & 1)) {
        port->irq.vector = value;
    } else if ((value & WORD_KIND) == WORD_MODE && (mode != PIO_BIDIRECTIONAL || side == PIO_A)) {
        port->mode = mode;
        port->ready = false;
        port->next = mode == PIO_CONTROL ? PIO_DIRECTIONS : PIO_COMMAND;
    } else if ((value & WORD_KIND) == WORD_INTERRUPT) {
        port->irq.enabled = value & ENABLE;
        port->match_all = value & MATCH_ALL;
        port->match_high = value & MATCH_HIGH;
        if (value & MASK_FOLLOWS) {
            port->next = PIO_MASK;
            port->irq.pending = false;
        }
    } else if ((value & WORD_KIND) == WORD_ENABLE) {
        port->irq.enabled = value & ENABLE;
    }
}

void pio_control(struct pio *p, enum pio_side side, uint8_t value)
{
    struct pio_port *port = &p->port[side];
    uint8_t kind = port->next;

    port->next = PIO_COMMAND;
    if (kind == PIO_DIRECTIONS)
        port->directions = value;
    else if (kind == PIO_MASK)
        port->mask = value;
    else
        take_command(port, side, value);
    watch_pins(p, side);
}

void pio_write(struct pio *p, enum pio_side side, uint8_t value)
{
    struct pio_port *port = &p->port[side];

    port->output = value;
    port->ready |= port->mode == PIO_OUTPUT || port->mode == PIO_BIDIRECTIONAL;
    watch_pins(p, side);
}

uint8_t pio_peek(const struct pio *p, enum pio_side side)
{
    const struct pio_port *port = &p->port[side];

    return port->mode == PIO_OUTPUT || port->mode == PIO_CONTROL ? pio_levels(p, side)
                                                                 : port->input;
}

uint8_t pio_read(struct pio *p, enum pio_side side)
{
    if (p->port[side].mode == PIO_INPUT)
        p->port[side].ready = true;
    if (p->port[side].mode == PIO_BIDIRECTIONAL)
        p->port[PIO_B].ready = true;
    return pio_peek(p, side);
}

void pio_drive(struct pio *p, enum pio_side side, uint8_t pins)
{
    p->port[side].pins = pins;
    watch_pins(p, side);
}

void pio_strobe(struct pio *p, enum pio_side side)
{
    struct pio_port *port = &p->port[side];
    struct pio_port *a = &p->port[PIO_A];

    if (side == PIO_B && a->mode == PIO_BIDIRECTIONAL)
        a->input = a->pins;
    else if (port->mode == PIO_INPUT)
        port->input = port->pins;
    else if (port->mode == PIO_CONTROL)
        return;
    port->ready = false;
    port->irq.pending = true;
}

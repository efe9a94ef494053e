#include "chips/mc6845.h"

enum {
    ROW_BITS = 0x1F,
    BLINK_BITS = 0x60,
    CURSOR_OFF = 0x20,
};

void mc6845_select(struct mc6845 *c, uint8_t number)
{
    c->selected = number & 0x1F;
}

void mc6845_write(struct mc6845 *c, uint8_t value)
{
    static const uint8_t widths[MC6845_REGISTERS] = {0xFF, 0xFF, 0xFF, 0x0F, 0x7F, 0x1F,
                                                     0x7F, 0x7F, 0x03, 0x1F, 0x7F, 0x1F,
                                                     0x3F, 0xFF, 0x3F, 0xFF};

    if (c->selected < MC6845_REGISTERS)
        c->registers[c->selected] = value & widths[c->selected];
}

uint8_t mc6845_read(const struct mc6845 *c)
{
    return (c->selected & ~1) == MC6845_CURSOR ? c->registers[c->selected] : 0;
}

uint16_t mc6845_address(const struct mc6845 *c, unsigned pair)
{
    return (uint16_t)(c->registers[pair] << 8 | c->registers[pair + 1]);
}

uint16_t mc6845_cursor_rows(const struct mc6845 *c, unsigned rows)
{
    unsigned start = c->registers[MC6845_CURSOR_START];
    unsigned first = start & ROW_BITS;
    unsigned last = c->registers[MC6845_CURSOR_END];
    unsigned covered = 0;

    if ((start & BLINK_BITS) == CURSOR_OFF || first >= rows)
        return 0;
    for (unsigned row = 0; row < rows; row++) /* one that ends above its start wraps round */
        if (first <= last ? row >= first && row <= last : row >= first || row <= last)
            covered |= 1U << row;
    return (uint16_t)covered;
}

void mc6845_describe(const struct mc6845 *c, struct bytes *text)
{
    bytes_printf(text, "6845:");
    for (size_t i = 0; i < MC6845_REGISTERS; i++)
        bytes_printf(text, " %02X", c->registers[i]);
    bytes_push(text, '\n');
}

/* The MAP80 256K RAM card, which fills the address space with pages of 32K. */
#include "board/memory.h"

enum {
    PORT_PAGE = 0xFE,
    HALF_SPACE = ADDRESS_SPACE / 2,

    /* The latch. */
    PAGES_OF_32K = 0x80,
    LOWER_HALF_PAGED = 0x40,
};

/* Which page is in that half of the address space. */
static size_t page_in(const struct machine *m, unsigned half)
{
    unsigned latch = m->board.ram_latch;
    unsigned page = latch & ((1U << m->config.model->page_bits) - 1);

    if (!(latch & PAGES_OF_32K))
        return (page & ~1U) + half;
    return half == !(latch & LOWER_HALF_PAGED) ? page : half;
}

static void map(struct device *d, enum layer layer)
{
    for (unsigned half = 0; layer == LAYER_MAIN_RAM && half < 2; half++)
        memory_map_main_ram(d->machine, half * HALF_SPACE, HALF_SPACE,
                            page_in(d->machine, half) * HALF_SPACE);
}

static void reset(struct device *d, bool cold)
{
    (void)cold;
    d->machine->board.ram_latch = 0;
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    (void)port;
    d->machine->board.ram_latch = value;
    memory_remap(d->machine);
}

static void describe(const struct device *d, struct bytes *text)
{
    bytes_printf(text, "MAP80 paging latch %02X, over %zuK\n", d->machine->board.ram_latch,
                 d->machine->ram_size / 1024);
}

const struct device_type map80_ram_card = {
    .name = "map80-ram",
    .ram_kb = 256,
    .reset = reset,
    .map = map,
    .ports = {{PORT_PAGE, 1}},
    .out = out,
    .topics = {{"memory", NULL, 0, describe, false}},
};

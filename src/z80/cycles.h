/*
 * Machine cycles. Each adds its own length to the clock, so an instruction's timing is the sum of
 * what it does on the bus and what it spends in idle(). Private to z80.c.
 */
#ifndef Z80_CYCLES_H
#define Z80_CYCLES_H

#include <stddef.h>

#include "z80/core.h"

enum {
    FETCH_T_STATES = 4,
    MEMORY_T_STATES = 3,
    IO_T_STATES = 4,
    PAGE_MASK = Z80_PAGE_SIZE - 1,
};

/* Callbacks */

INLINE const struct z80_bus *before_callback(const struct burst *burst, int64_t clock)
{
    struct z80 *cpu = burst->cpu;

    cpu->t = time_of(burst, clock);
    cpu->m1 = burst->m1_before + m1_count(clock);
    return &cpu->bus;
}

/* The burst goes on unless the callback changed something that it relies on. Returns the clock. */
INLINE int64_t after_callback(struct burst *burst, int64_t clock)
{
    const struct z80 *cpu = burst->cpu;

    if (LIKELY(!interrupt_waiting(cpu) && cpu->until >= burst->deadline &&
               cpu->wait == burst->wait))
        return clock;
    return cut_short(burst, clock);
}

/* `length` is what the cycle has added to the clock. */
COLD uint8_t read_unmapped(struct burst *burst, int64_t clock, uint16_t address, int64_t length)
{
    const struct z80_bus *bus = before_callback(burst, clock);

    burst->cpu->fetching = m1_count(length);
    burst->cpu->stall = 0;

    uint8_t value = bus->read(bus->context, address);
    burst->clock = after_callback(burst, clock + burst->cpu->stall * T_STATE);
    return value;
}

COLD void write_unmapped(struct burst *burst, int64_t clock, uint16_t address, uint8_t value)
{
    const struct z80_bus *bus = before_callback(burst, clock);

    burst->cpu->fetching = false;
    burst->cpu->stall = 0;
    bus->write(bus->context, address, value);
    burst->clock = after_callback(burst, clock + burst->cpu->stall * T_STATE);
}

/* Memory */

INLINE uint8_t read_cycle(struct core *z, uint16_t address, int64_t length)
{
    const uint8_t *page = z->cpu->bus.read_page[address >> Z80_PAGE_BITS];

    z->clock += length;
    if (LIKELY(page != NULL))
        return page[address & PAGE_MASK];

    uint8_t value = read_unmapped(z->burst, z->clock, address, length);
    z->clock = z->burst->clock;
    return value;
}

INLINE uint8_t read_byte(struct core *z, uint16_t address)
{
    return read_cycle(z, address, z->memory_cycle);
}

INLINE void write_byte(struct core *z, uint16_t address, uint8_t value)
{
    uint8_t *page = z->cpu->bus.write_page[address >> Z80_PAGE_BITS];

    z->clock += z->memory_cycle;
    if (LIKELY(page != NULL)) {
        page[address & PAGE_MASK] = value;
    } else {
        write_unmapped(z->burst, z->clock, address, value);
        z->clock = z->burst->clock;
    }
}

/* Two read cycles, which nearly always need only one look at the page table. */
INLINE uint16_t read_word(struct core *z, uint16_t address)
{
    const uint8_t *page = z->cpu->bus.read_page[address >> Z80_PAGE_BITS];
    size_t offset = address & PAGE_MASK;

    if (LIKELY(page != NULL) && LIKELY(offset != PAGE_MASK)) {
        const uint8_t *bytes = &page[offset];

        z->clock += 2 * z->memory_cycle;
        return join(bytes[1], bytes[0]);
    }

    uint8_t low_byte = read_byte(z, address);

    return join(read_byte(z, (uint16_t)(address + 1)), low_byte);
}

INLINE void write_word(struct core *z, uint16_t address, uint16_t value)
{
    write_byte(z, address, low(value));
    write_byte(z, (uint16_t)(address + 1), high(value));
}

/* The instruction stream */

INLINE uint8_t fetch_opcode(struct core *z)
{
    return read_cycle(z, z->pc++, z->fetch_cycle);
}

INLINE uint8_t fetch_byte(struct core *z)
{
    return read_byte(z, z->pc++);
}

INLINE uint16_t fetch_word(struct core *z)
{
    uint16_t value = read_word(z, z->pc);

    z->pc += 2;
    return value;
}

/* The stack */

INLINE void push_word(struct core *z, uint16_t value)
{
    idle(z, 1);
    write_byte(z, --z->sp, high(value));
    write_byte(z, --z->sp, low(value));
}

INLINE uint16_t pop_word(struct core *z)
{
    uint16_t value = read_word(z, z->sp);

    z->sp += 2;
    return value;
}

/* Ports */

INLINE uint8_t read_port(struct core *z, uint16_t port)
{
    idle(z, IO_T_STATES);

    const struct z80_bus *bus = before_callback(z->burst, z->clock);
    uint8_t value = bus->in(bus->context, port);

    z->clock = after_callback(z->burst, z->clock);
    return value;
}

INLINE void write_port(struct core *z, uint16_t port, uint8_t value)
{
    idle(z, IO_T_STATES);

    const struct z80_bus *bus = before_callback(z->burst, z->clock);

    bus->out(bus->context, port, value);
    z->clock = after_callback(z->burst, z->clock);
}

#endif

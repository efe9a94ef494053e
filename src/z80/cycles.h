/*
 * Machine cycles. Each adds its own length to the clock, so an instruction's timing is the sum of
 * what it does on the bus and what it spends in idle(). Private to execute.c.
 */
#ifndef Z80_CYCLES_H
#define Z80_CYCLES_H

#include <string.h>

#include "z80/core.h"

enum {
    FETCH_T_STATES = 4,
    MEMORY_T_STATES = 3,
    IO_T_STATES = 4,
    PAGE_MASK = Z80_PAGE_SIZE - 1,
};

/* Left to itself, gcc does this arithmetic in 16 bits, and then has to widen each result again. */
INLINE size_t widened(uint16_t address)
{
    size_t wide = address;

#ifdef __GNUC__
    __asm__("" : "+r"(wide));
#endif
    return wide;
}

/* PC */

INLINE uint16_t get_pc(const struct core *z)
{
    return (uint16_t)((uintptr_t)z->code + z->burst->pc_offset);
}

INLINE void set_pc_in(struct core *z, const uint8_t *page, uint16_t pc)
{
    static const uint8_t nowhere[1];

    if (LIKELY(page != NULL)) {
        z->code = page + (pc & PAGE_MASK);
        z->burst->code_end = page + Z80_PAGE_SIZE;
    } else {
        z->code = z->burst->code_end = nowhere;
    }
    z->burst->pc_offset = pc - (uintptr_t)z->code;
}

INLINE void set_pc(struct core *z, uint16_t pc)
{
    set_pc_in(z, z->cpu->bus.read_page[widened(pc) >> Z80_PAGE_BITS], pc);
}

/* Callbacks */

INLINE const struct z80_bus *before_callback(const struct core *z)
{
    z->cpu->t = time_of(z);
    z->cpu->m1 = z->burst->m1_before + m1_count(z->clock);
    return &z->cpu->bus;
}

/* The burst goes on unless the callback changed something that it relies on. */
INLINE void after_callback(struct core *z)
{
    const struct z80 *cpu = z->cpu;

    set_pc(z, get_pc(z)); /* it may have changed the page table */
    if (!LIKELY(!interrupt_waiting(cpu) && cpu->run.until >= z->burst->deadline &&
                cpu->wait == z->burst->wait))
        end_burst(z);
}

/* `length` is what the cycle has added to the clock. */
COLD uint8_t read_unmapped(struct core *z, uint16_t address, int64_t length)
{
    const struct z80_bus *bus = before_callback(z);

    z->cpu->run.fetching = m1_count(length);
    z->cpu->run.stall = 0;

    uint8_t value = bus->read(bus->context, address);
    idle(z, z->cpu->run.stall);
    after_callback(z);
    return value;
}

COLD void write_unmapped(struct core *z, uint16_t address, uint8_t value)
{
    const struct z80_bus *bus = before_callback(z);

    z->cpu->run.fetching = false;
    z->cpu->run.stall = 0;
    bus->write(bus->context, address, value);
    idle(z, z->cpu->run.stall);
    after_callback(z);
}

/* Jumps */

COLD void enter_watched(struct core *z, enum z80_jump_kind kind, uint16_t address)
{
    static const uint8_t length[Z80_ONWARD + 1] = {[Z80_ABSOLUTE] = 3,
                                                   [Z80_RELATIVE] = 2,
                                                   [Z80_INDIRECT] = 1,
                                                   [Z80_RESTART] = 1,
                                                   [Z80_RETURN] = 1};
    const struct z80_bus *bus = before_callback(z);

    z->cpu->sp = z->sp;
    if (bus->enter)
        bus->enter(bus->context,
                   (struct z80_jump){kind, (uint16_t)(get_pc(z) - length[kind]), address});
    set_pc(z, address);
    after_callback(z);
}

INLINE void go_to(struct core *z, enum z80_jump_kind kind, uint16_t address)
{
    const uint8_t *page = z->cpu->bus.jump_page[widened(address) >> Z80_PAGE_BITS];

    if (LIKELY(page != NULL)) {
        set_pc_in(z, page, address);
    } else {
        enter_watched(park(z), kind, address);
        unpark(z);
    }
}

/* Memory */

INLINE uint8_t read_cycle(struct core *z, uint16_t address, int64_t length)
{
    const uint8_t *page = z->cpu->bus.read_page[widened(address) >> Z80_PAGE_BITS];

    z->clock += length;
    if (LIKELY(page != NULL))
        return page[address & PAGE_MASK];

    uint8_t value = read_unmapped(park(z), address, length);
    unpark(z);
    return value;
}

INLINE uint8_t read_byte(struct core *z, uint16_t address)
{
    return read_cycle(z, address, z->burst->memory_cycle);
}

INLINE bool write_marked(const struct core *z, uint16_t address, uint8_t value)
{
    const struct z80_marked_page *page =
        &z->cpu->bus.marked_page[widened(address) >> Z80_PAGE_BITS];

    if (!page->memory)
        return false;
    page->memory[address & PAGE_MASK] = value;
    z80_mark(page->marks, address & PAGE_MASK);
    return true;
}

INLINE void write_byte(struct core *z, uint16_t address, uint8_t value)
{
    uint8_t *page = z->cpu->bus.write_page[widened(address) >> Z80_PAGE_BITS];

    z->clock += z->burst->memory_cycle;
    if (LIKELY(page != NULL)) {
        page[address & PAGE_MASK] = value;
    } else if (!write_marked(z, address, value)) {
        write_unmapped(park(z), address, value);
        unpark(z);
    }
}

/* Two read cycles, which nearly always need only one look at the page table. */
INLINE uint16_t read_word(struct core *z, uint16_t address)
{
    const uint8_t *page = z->cpu->bus.read_page[widened(address) >> Z80_PAGE_BITS];
    size_t offset = widened(address) & PAGE_MASK;

    if (LIKELY(page != NULL) && LIKELY(offset != PAGE_MASK)) {
        const uint8_t *bytes = &page[offset];

        z->clock += 2 * z->burst->memory_cycle;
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

/* At the end of a page, or in one that is not mapped. */
COLD uint8_t fetch_afresh(struct core *z, int64_t length)
{
    uint16_t pc = get_pc(z);

    if ((pc & PAGE_MASK) == 0)
        go_to(z, Z80_ONWARD, pc);

    uint8_t value = read_cycle(z, pc, length);

    set_pc(z, (uint16_t)(pc + 1));
    return value;
}

INLINE uint8_t fetch(struct core *z, int64_t length)
{
    if (LIKELY(z->code != z->burst->code_end)) {
        z->clock += length;
        return *z->code++;
    }

    uint8_t value = fetch_afresh(park(z), length);
    unpark(z);
    return value;
}

INLINE uint8_t fetch_opcode(struct core *z)
{
    return fetch(z, z->burst->fetch_cycle);
}

INLINE uint8_t fetch_byte(struct core *z)
{
    return fetch(z, z->burst->memory_cycle);
}

INLINE uint16_t fetch_word(struct core *z)
{
    if (LIKELY((uintptr_t)z->code + 1 < (uintptr_t)z->burst->code_end)) {
        z->clock += 2 * z->burst->memory_cycle;
        z->code += 2;
        return join(z->code[-1], z->code[-2]);
    }

    uint8_t low_byte = fetch_byte(z);

    return join(fetch_byte(z), low_byte);
}

/* The stack */

INLINE void push_word(struct core *z, uint16_t value)
{
    uint16_t top = (uint16_t)(z->sp - 2);
    uint8_t *page = z->cpu->bus.write_page[widened(top) >> Z80_PAGE_BITS];
    size_t offset = widened(top) & PAGE_MASK;

    idle(z, 1);
    if (LIKELY(page != NULL) && LIKELY(offset != PAGE_MASK)) {
        z->clock += 2 * z->burst->memory_cycle;
        z->sp = top;
        memcpy(page + offset, (const uint8_t[]){low(value), high(value)}, 2);
        return;
    }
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

    const struct z80_bus *bus = before_callback(z);
    z->cpu->pc = get_pc(z);
    park(z);
    uint8_t value = bus->in(bus->context, port);

    unpark(z);
    after_callback(z);
    return value;
}

INLINE void write_port(struct core *z, uint16_t port, uint8_t value)
{
    idle(z, IO_T_STATES);

    const struct z80_bus *bus = before_callback(z);

    park(z);
    bus->out(bus->context, port, value);
    unpark(z);
    after_callback(z);
}

#endif

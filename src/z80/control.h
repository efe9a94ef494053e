/* The jump, call, return and CPU control groups, and interrupts. Private to execute.c. */
#ifndef Z80_CONTROL_H
#define Z80_CONTROL_H

#include <string.h>

#include "z80/cycles.h"

enum {
    OPCODE_NOP = 0x00,
    OPCODE_CALL = 0xCD,
    OPCODE_RST_38 = 0xFF,
    NMI_ADDRESS = 0x0066,
    ACKNOWLEDGE_T_STATES = 6, /* an M1 cycle with two wait states of the CPU's own */
};

/* Jump, call and return. JP and CALL load WZ even if the condition fails. */

INLINE bool flag(const struct core *z, enum z80_flag which)
{
    return z->f & which;
}

INLINE void jump(struct core *z, enum z80_jump_kind kind, uint16_t address)
{
    z->cpu->wz = address;
    go_to(z, kind, address);
}

INLINE void jp(struct core *z, bool condition)
{
    uint16_t address = z->cpu->wz = fetch_word(z);

    if (condition)
        go_to(z, Z80_ABSOLUTE, address);
}

INLINE void jr(struct core *z, bool condition)
{
    uint8_t displacement = fetch_byte(z);

    if (condition) {
        idle(z, 5);
        jump(z, Z80_RELATIVE, displace(get_pc(z), displacement));
    }
}

INLINE void djnz(struct core *z)
{
    idle(z, 1);
    z->bc -= 0x100;
    jr(z, high(z->bc) != 0);
}

INLINE void push_pc(struct core *z)
{
    uint16_t pc = get_pc(z);

    push_word(z, pc);
    z->cpu->calls[z->sp % Z80_CALLS] = pc;
}

INLINE void push_and_jump(struct core *z, enum z80_jump_kind kind, uint16_t address)
{
    push_pc(z);
    jump(z, kind, address);
}

INLINE void rst(struct core *z, uint16_t address)
{
    push_and_jump(z, Z80_RESTART, address);
}

INLINE void call(struct core *z, bool condition)
{
    uint16_t address = z->cpu->wz = fetch_word(z);

    if (condition)
        push_and_jump(z, Z80_ABSOLUTE, address);
}

INLINE void ret(struct core *z)
{
    memset(&z->cpu->calls[z->sp % Z80_CALLS], 0, 2 * sizeof *z->cpu->calls);
    jump(z, Z80_RETURN, pop_word(z));
}

/* A routine that pops its arguments, as sdcc's do, returns by a jump. Its call is then over. */
COLD void forget_call(const struct core *z, uint16_t address)
{
    for (unsigned popped = 2; popped <= Z80_MOST_POPPED; popped++) {
        uint16_t *noted = &z->cpu->calls[(z->sp - popped) % Z80_CALLS];

        if (*noted == address)
            *noted = 0;
    }
}

INLINE void jp_indirect(struct core *z, uint16_t address)
{
    uint16_t call = (uint16_t)(address - 3);
    const uint8_t *page = z->cpu->bus.read_page[call >> Z80_PAGE_BITS];

    if (!LIKELY(page && page[call % Z80_PAGE_SIZE] != OPCODE_CALL)) {
        forget_call(park(z), address);
        unpark(z);
    }
    go_to(z, Z80_INDIRECT, address);
}

INLINE void ret_if(struct core *z, bool condition)
{
    idle(z, 1);
    if (condition)
        ret(z);
}

INLINE void retn(struct core *z)
{
    ret(z);
    z->cpu->iff1 = z->cpu->iff2;
    end_burst(z);
}

/* To the CPU this is RETN. It is the peripherals that tell them apart. */
INLINE void reti(struct core *z)
{
    retn(z);

    const struct z80_bus *bus = before_callback(z);
    park(z);
    bus->reti(bus->context);
    unpark(z);
}

/* CPU control */

INLINE void halt(struct core *z)
{
    z->cpu->halted = true;
    end_burst(z);
}

INLINE void di(struct core *z)
{
    z->cpu->iff1 = z->cpu->iff2 = false;
}

INLINE void ei(struct core *z)
{
    z->cpu->iff1 = z->cpu->iff2 = z->cpu->after_ei = true;
    end_burst(z);
}

/* Interrupts. Each response returns the opcode that completes it. */

INLINE uint8_t take_nmi(struct core *z)
{
    z->cpu->nmi = z->cpu->iff1 = false;
    read_cycle(z, get_pc(z), z->burst->fetch_cycle); /* an opcode is fetched, and ignored */
    push_and_jump(z, Z80_INTERRUPT, NMI_ADDRESS);
    return OPCODE_NOP;
}

/*
 * In mode 0 the device supplies one byte, which is all that Zilog's peripherals can. Should it
 * begin a longer instruction, the rest is fetched from PC in the ordinary way.
 */
INLINE uint8_t take_int(struct core *z)
{
    struct z80 *cpu = z->cpu;

    di(z);
    z->clock += M1_CYCLE + ACKNOWLEDGE_T_STATES * T_STATE;

    const struct z80_bus *bus = before_callback(z);
    park(z);
    uint8_t data = bus->acknowledge(bus->context);

    unpark(z);
    after_callback(z);
    if (cpu->im == 0)
        return data;
    if (cpu->im == 1)
        return OPCODE_RST_38;
    push_pc(z);
    jump(z, Z80_INTERRUPT, read_word(z, join(cpu->i, data)));
    return OPCODE_NOP;
}

#endif

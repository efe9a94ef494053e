/*
 * Block transfer, search, input and output. Each function does one iteration, as the CPU does: a
 * repeating instruction goes round again by stepping PC back. Private to execute.c.
 */
#ifndef Z80_BLOCK_H
#define Z80_BLOCK_H

#include "z80/alu.h"

/* Bits of the opcode. */
enum {
    BLOCK_DECREMENTS = 0x08,
    BLOCK_REPEATS = 0x10,
};

INLINE uint16_t advanced(uint16_t address, uint8_t opcode)
{
    return (uint16_t)(opcode & BLOCK_DECREMENTS ? address - 1 : address + 1);
}

/* The extra machine cycle leaves bits 11 and 13 of PC in X and Y. */
INLINE void repeat(struct core *z)
{
    uint16_t pc = (uint16_t)(get_pc(z) - 2);

    idle(z, 5);
    set_pc(z, pc);
    z->cpu->wz = (uint16_t)(pc + 1);
    z->f = (uint8_t)((z->f & ~XY_FLAGS) | (high(pc) & XY_FLAGS));
}

/* Transfer and search count BC down, and take X and Y from bits 3 and 1 of a by-product. */
INLINE unsigned count_down(struct core *z, unsigned by_product)
{
    return (--z->bc != 0 ? Z80_PV : 0) | (by_product & Z80_X) | (by_product << 4 & Z80_Y);
}

/* LDI, LDD, LDIR and LDDR. */
INLINE void block_load(struct core *z, uint8_t opcode)
{
    uint8_t value = read_byte(z, z->hl);

    write_byte(z, z->de, value);
    idle(z, 2);
    z->hl = advanced(z->hl, opcode);
    z->de = advanced(z->de, opcode);
    set_flags(z, (z->f & (Z80_S | Z80_Z | Z80_C)) | count_down(z, (unsigned)z->a + value));
    if ((opcode & BLOCK_REPEATS) && z->bc != 0)
        repeat(z);
}

/* CPI, CPD, CPIR and CPDR. */
INLINE void block_compare(struct core *z, uint8_t opcode)
{
    uint8_t value = read_byte(z, z->hl);
    uint8_t result = (uint8_t)(z->a - value);
    unsigned half_borrow = (z->a ^ value ^ result) & Z80_H;

    idle(z, 5);
    z->hl = advanced(z->hl, opcode);
    z->cpu->wz = advanced(z->cpu->wz, opcode);
    set_flags(z, (sign_zero(result) & (Z80_S | Z80_Z)) | half_borrow | Z80_N | carry(z) |
                     count_down(z, result - (half_borrow ? 1U : 0U)));
    if ((opcode & BLOCK_REPEATS) && z->bc != 0 && result != 0)
        repeat(z);
}

/*
 * While input or output repeats, B goes through the ALU once more: unchanged without a carry, and
 * with one, down if N is set and up if not. H and P/V show it.
 */
INLINE void repeat_io(struct core *z)
{
    uint8_t b = high(z->bc);
    uint8_t result = (uint8_t)(z->f & Z80_N ? b - carry(z) : b + carry(z));
    unsigned flags = (z->f & ~(unsigned)Z80_H) | ((b ^ result) & Z80_H);

    set_flags(z, flags ^ parity(result & 7) ^ Z80_PV);
    repeat(z);
}

/* The flags of input and output come from B, and from adding the byte to C + 1, C - 1 or L. */
INLINE void finish_io(struct core *z, uint8_t opcode, uint8_t value, uint8_t addend)
{
    uint8_t b = high(z->bc);
    unsigned sum = (unsigned)value + addend;

    set_flags(z, sign_zero(b) | (value & 0x80 ? Z80_N : 0) | (sum > 0xFF ? Z80_H | Z80_C : 0) |
                     parity(low((sum & 7) ^ b)));
    if ((opcode & BLOCK_REPEATS) && b != 0)
        repeat_io(z);
}

/* INI, IND, INIR and INDR. The port address has B before it is decremented. */
INLINE void block_in(struct core *z, uint8_t opcode)
{
    idle(z, 1);

    uint8_t value = read_port(z, z->bc);

    write_byte(z, z->hl, value);
    z->cpu->wz = advanced(z->bc, opcode);
    z->hl = advanced(z->hl, opcode);
    z->bc -= 0x100;
    finish_io(z, opcode, value, low(z->cpu->wz));
}

/* OUTI, OUTD, OTIR and OTDR. The port address has B after it is decremented. */
INLINE void block_out(struct core *z, uint8_t opcode)
{
    idle(z, 1);

    uint8_t value = read_byte(z, z->hl);

    z->bc -= 0x100;
    write_port(z, z->bc, value);
    z->cpu->wz = advanced(z->bc, opcode);
    z->hl = advanced(z->hl, opcode);
    finish_io(z, opcode, value, low(z->hl));
}

#endif

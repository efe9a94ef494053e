/*
 * Operands, by name. The opcode tables name them with constants, so each switch here folds to one
 * of its cases. Private to execute.c.
 */
#ifndef Z80_OPERANDS_H
#define Z80_OPERANDS_H

#include "z80/cycles.h"

/* The first eight have the numbers that opcodes give them. XH and XL are the halves of IX or IY. */
enum reg {
    B,
    C,
    D,
    E,
    H,
    L,
    AT_HL,
    A,
    XH,
    XL,
};

INLINE uint8_t get(struct core *z, enum reg r)
{
    switch (r) {
    case B: return high(z->bc);
    case C: return low(z->bc);
    case D: return high(z->de);
    case E: return low(z->de);
    case H: return high(z->hl);
    case L: return low(z->hl);
    case AT_HL: return read_byte(z, z->hl);
    case XH: return high(*z->burst->xy);
    case XL: return low(*z->burst->xy);
    default: return z->a;
    }
}

INLINE void set_high(uint16_t *pair, uint8_t value)
{
    *pair = join(value, low(*pair));
}

INLINE void set_low(uint16_t *pair, uint8_t value)
{
    *pair = (uint16_t)((*pair & 0xFF00) | value);
}

INLINE void set(struct core *z, enum reg r, uint8_t value)
{
    switch (r) {
    case B: set_high(&z->bc, value); break;
    case C: set_low(&z->bc, value); break;
    case D: set_high(&z->de, value); break;
    case E: set_low(&z->de, value); break;
    case H: set_high(&z->hl, value); break;
    case L: set_low(&z->hl, value); break;
    case AT_HL: write_byte(z, z->hl, value); break;
    case XH: set_high(z->burst->xy, value); break;
    case XL: set_low(z->burst->xy, value); break;
    default: z->a = value; break;
    }
}

/* The first half of a read-modify-write, whose read cycle is a T-state longer. */
INLINE uint8_t read_to_modify(struct core *z, uint16_t address)
{
    uint8_t value = read_byte(z, address);

    idle(z, 1);
    return value;
}

INLINE uint8_t get_to_modify(struct core *z, enum reg r)
{
    return r == AT_HL ? read_to_modify(z, z->hl) : get(z, r);
}

/* Fetch d and form IX+d or IY+d, in WZ as the CPU does. The time to add is the caller's. */
INLINE uint16_t fetch_indexed(struct core *z)
{
    uint8_t displacement = fetch_byte(z);

    return z->cpu->wz = displace(*z->burst->xy, displacement);
}

/* The address of (IX+d) or (IY+d), where d is the instruction's last byte. */
INLINE uint16_t indexed(struct core *z)
{
    uint16_t address = fetch_indexed(z);

    idle(z, 5);
    return address;
}

#endif

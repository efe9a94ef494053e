/*
 * The opcodes after CB: rotate and shift, and bit set, reset and test. They are regular enough to
 * decode by their fields: two bits of group, three of shift or bit number, and three of operand.
 * Private to z80.c.
 */
#ifndef Z80_OPCODES_CB_H
#define Z80_OPCODES_CB_H

#include "z80/alu.h"

enum cb_group {
    CB_SHIFT,
    CB_BIT,
    CB_RES,
    CB_SET,
};

INLINE enum cb_group cb_group(uint8_t opcode)
{
    return (enum cb_group)(opcode >> 6);
}

INLINE unsigned cb_number(uint8_t opcode)
{
    return opcode >> 3 & 7;
}

INLINE enum reg cb_operand(uint8_t opcode)
{
    return (enum reg)(opcode & 7);
}

/* The result of any of them but BIT. */
INLINE uint8_t cb_result(struct core *z, uint8_t opcode, uint8_t value)
{
    switch (cb_group(opcode)) {
    case CB_RES: return low(value & ~(1U << cb_number(opcode)));
    case CB_SET: return low(value | 1U << cb_number(opcode));
    default: return shift(z, (enum shift)cb_number(opcode), value);
    }
}

INLINE void cb_on(struct core *z, uint8_t opcode, enum reg r)
{
    uint8_t value = get_to_modify(z, r);

    if (cb_group(opcode) == CB_BIT)
        bit(z, cb_number(opcode), value, r == AT_HL ? high(z->cpu->wz) : value);
    else
        set(z, r, cb_result(z, opcode, value));
}

INLINE void execute_cb(struct core *z)
{
    uint8_t opcode = fetch_opcode(z);

    cb_on(z, opcode, cb_operand(opcode));
}

/*
 * DD CB d opcode. The opcode is read as data, not in an M1 cycle. The operand is always (IX+d);
 * if the opcode names a register, which is undocumented, that gets a copy of the result.
 */
INLINE void execute_indexed_cb(struct core *z)
{
    uint16_t address = fetch_indexed(z);
    uint8_t opcode = fetch_byte(z);

    idle(z, 2);

    uint8_t value = read_to_modify(z, address);

    if (cb_group(opcode) == CB_BIT) {
        bit(z, cb_number(opcode), value, high(address));
        return;
    }
    value = cb_result(z, opcode, value);
    write_byte(z, address, value);
    if (cb_operand(opcode) != AT_HL)
        set(z, cb_operand(opcode), value);
}

#endif

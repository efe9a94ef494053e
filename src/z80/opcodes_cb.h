/*
 * The opcodes after CB: rotate and shift, and bit set, reset and test. An opcode has two bits of
 * group, three of shift or bit number, and three of operand. Private to execute.c.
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
    default: return shifted(z, (enum shift)cb_number(opcode), value);
    }
}

INLINE void bit_res_set(struct core *z, uint8_t opcode)
{
    enum reg r = cb_operand(opcode);
    uint8_t value = get_to_modify(z, r);

    if (cb_group(opcode) == CB_BIT)
        bit(z, cb_number(opcode), value, r == AT_HL ? high(z->cpu->wz) : value);
    else
        set(z, r, cb_result(z, opcode, value));
}

INLINE void execute_cb(struct core *z)
{
    uint8_t opcode = fetch_opcode(z);

    switch (opcode) {
    /* Rotate and shift are the inner loop of all arithmetic, so each has a case of its own. */
    case 0x00: shift(z, RLC, B); break;
    case 0x01: shift(z, RLC, C); break;
    case 0x02: shift(z, RLC, D); break;
    case 0x03: shift(z, RLC, E); break;
    case 0x04: shift(z, RLC, H); break;
    case 0x05: shift(z, RLC, L); break;
    case 0x06: shift(z, RLC, AT_HL); break;
    case 0x07: shift(z, RLC, A); break;
    case 0x08: shift(z, RRC, B); break;
    case 0x09: shift(z, RRC, C); break;
    case 0x0A: shift(z, RRC, D); break;
    case 0x0B: shift(z, RRC, E); break;
    case 0x0C: shift(z, RRC, H); break;
    case 0x0D: shift(z, RRC, L); break;
    case 0x0E: shift(z, RRC, AT_HL); break;
    case 0x0F: shift(z, RRC, A); break;
    case 0x10: shift(z, RL, B); break;
    case 0x11: shift(z, RL, C); break;
    case 0x12: shift(z, RL, D); break;
    case 0x13: shift(z, RL, E); break;
    case 0x14: shift(z, RL, H); break;
    case 0x15: shift(z, RL, L); break;
    case 0x16: shift(z, RL, AT_HL); break;
    case 0x17: shift(z, RL, A); break;
    case 0x18: shift(z, RR, B); break;
    case 0x19: shift(z, RR, C); break;
    case 0x1A: shift(z, RR, D); break;
    case 0x1B: shift(z, RR, E); break;
    case 0x1C: shift(z, RR, H); break;
    case 0x1D: shift(z, RR, L); break;
    case 0x1E: shift(z, RR, AT_HL); break;
    case 0x1F: shift(z, RR, A); break;
    case 0x20: shift(z, SLA, B); break;
    case 0x21: shift(z, SLA, C); break;
    case 0x22: shift(z, SLA, D); break;
    case 0x23: shift(z, SLA, E); break;
    case 0x24: shift(z, SLA, H); break;
    case 0x25: shift(z, SLA, L); break;
    case 0x26: shift(z, SLA, AT_HL); break;
    case 0x27: shift(z, SLA, A); break;
    case 0x28: shift(z, SRA, B); break;
    case 0x29: shift(z, SRA, C); break;
    case 0x2A: shift(z, SRA, D); break;
    case 0x2B: shift(z, SRA, E); break;
    case 0x2C: shift(z, SRA, H); break;
    case 0x2D: shift(z, SRA, L); break;
    case 0x2E: shift(z, SRA, AT_HL); break;
    case 0x2F: shift(z, SRA, A); break;
    case 0x30: shift(z, SLL, B); break;
    case 0x31: shift(z, SLL, C); break;
    case 0x32: shift(z, SLL, D); break;
    case 0x33: shift(z, SLL, E); break;
    case 0x34: shift(z, SLL, H); break;
    case 0x35: shift(z, SLL, L); break;
    case 0x36: shift(z, SLL, AT_HL); break;
    case 0x37: shift(z, SLL, A); break;
    case 0x38: shift(z, SRL, B); break;
    case 0x39: shift(z, SRL, C); break;
    case 0x3A: shift(z, SRL, D); break;
    case 0x3B: shift(z, SRL, E); break;
    case 0x3C: shift(z, SRL, H); break;
    case 0x3D: shift(z, SRL, L); break;
    case 0x3E: shift(z, SRL, AT_HL); break;
    case 0x3F: shift(z, SRL, A); break;

    default: bit_res_set(z, opcode); break;
    }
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

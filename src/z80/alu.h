/*
 * The arithmetic, logical, rotate, shift and bit groups. Flag bits 3 and 5, X and Y, are copies of
 * the result's unless a comment says otherwise. Private to execute.c.
 */
#ifndef Z80_ALU_H
#define Z80_ALU_H

#include "z80/operands.h"

enum {
    XY_FLAGS = Z80_X | Z80_Y,
    SZP_FLAGS = Z80_S | Z80_Z | Z80_PV,
};

/* Flags */

INLINE void set_flags(struct core *z, unsigned flags)
{
    z->f = (uint8_t)flags;
    z->burst->flags_set = m1_count(z->clock);
}

INLINE unsigned carry(const struct core *z)
{
    return z->f & Z80_C;
}

/* The flags of a result. 9669 hex holds the parities of the 16 nibbles. */
#define SIGN_ZERO(n)   (((n) & (Z80_S | XY_FLAGS)) | ((n) == 0) * Z80_Z)
#define LOGICAL(n)     (SIGN_ZERO(n) | (0x9669 >> (((n) ^ (n) >> 4) & 0x0F) & 1) * Z80_PV)
#define INCREMENTED(n) (SIGN_ZERO(n) | ((n) % 16 == 0) * Z80_H | ((n) == 0x80) * Z80_PV)
#define DECREMENTED(n) (SIGN_ZERO(n) | ((n) % 16 == 15) * Z80_H | ((n) == 0x7F) * Z80_PV | Z80_N)

/*
 * H, V and C, given the carries or borrows into bits 0 to 8, which are the exclusive or of the two
 * operands and the result. There is overflow when those into and out of the sign bit differ.
 */
#define CARRIES(n) (((n)&Z80_H) | (((n) ^ (n) >> 1) >> 5 & Z80_PV) | (n) >> 8)

#define EACH_4(f, n)  f(n), f((n) + 1), f((n) + 2), f((n) + 3)
#define EACH_16(f, n) EACH_4(f, n), EACH_4(f, (n) + 4), EACH_4(f, (n) + 8), EACH_4(f, (n) + 12)
#define EACH_64(f, n)                                                                              \
    EACH_16(f, n), EACH_16(f, (n) + 16), EACH_16(f, (n) + 32), EACH_16(f, (n) + 48)
#define EACH_256(f, n)                                                                             \
    EACH_64(f, n), EACH_64(f, (n) + 64), EACH_64(f, (n) + 128), EACH_64(f, (n) + 192)

static const struct {
    uint8_t sign_zero[256], logical[256], incremented[256], decremented[256], carries[512];
} flags_of = {
    {EACH_256(SIGN_ZERO, 0)},
    {EACH_256(LOGICAL, 0)},
    {EACH_256(INCREMENTED, 0)},
    {EACH_256(DECREMENTED, 0)},
    {EACH_256(CARRIES, 0), EACH_256(CARRIES, 256)},
};

INLINE unsigned sign_zero_parity(uint8_t result)
{
    return flags_of.logical[result];
}

INLINE unsigned sign_zero(uint8_t result)
{
    return flags_of.sign_zero[result];
}

INLINE unsigned parity(uint8_t value)
{
    return flags_of.logical[value] & Z80_PV;
}

INLINE unsigned carry_flags(unsigned carries)
{
    return flags_of.carries[carries & 0x1FF];
}

/* 8-bit arithmetic and logic */

INLINE void add(struct core *z, uint8_t value, unsigned carry_in)
{
    unsigned sum = z->a + value + carry_in;

    set_flags(z, sign_zero(low(sum)) | carry_flags(z->a ^ value ^ sum));
    z->a = low(sum);
}

/* A - value, setting the flags and leaving A alone. */
INLINE uint8_t difference(struct core *z, uint8_t value, unsigned borrow)
{
    unsigned result = (unsigned)z->a - value - borrow;

    set_flags(z, sign_zero(low(result)) | carry_flags(z->a ^ value ^ result) | Z80_N);
    return low(result);
}

INLINE void add_a(struct core *z, uint8_t value)
{
    add(z, value, 0);
}

INLINE void adc_a(struct core *z, uint8_t value)
{
    add(z, value, carry(z));
}

INLINE void sub_a(struct core *z, uint8_t value)
{
    z->a = difference(z, value, 0);
}

INLINE void sbc_a(struct core *z, uint8_t value)
{
    z->a = difference(z, value, carry(z));
}

INLINE void and_a(struct core *z, uint8_t value)
{
    z->a &= value;
    set_flags(z, sign_zero_parity(z->a) | Z80_H);
}

INLINE void xor_a(struct core *z, uint8_t value)
{
    z->a ^= value;
    set_flags(z, sign_zero_parity(z->a));
}

INLINE void or_a(struct core *z, uint8_t value)
{
    z->a |= value;
    set_flags(z, sign_zero_parity(z->a));
}

/* X and Y come from the operand. */
INLINE void cp_a(struct core *z, uint8_t value)
{
    difference(z, value, 0);
    z->f = (uint8_t)((z->f & ~XY_FLAGS) | (value & XY_FLAGS));
}

INLINE uint8_t incremented(struct core *z, uint8_t value)
{
    uint8_t result = (uint8_t)(value + 1);

    set_flags(z, carry(z) | flags_of.incremented[result]);
    return result;
}

INLINE uint8_t decremented(struct core *z, uint8_t value)
{
    uint8_t result = (uint8_t)(value - 1);

    set_flags(z, carry(z) | flags_of.decremented[result]);
    return result;
}

INLINE void inc(struct core *z, enum reg r)
{
    set(z, r, incremented(z, get_to_modify(z, r)));
}

INLINE void dec(struct core *z, enum reg r)
{
    set(z, r, decremented(z, get_to_modify(z, r)));
}

/* General-purpose arithmetic */

INLINE void daa(struct core *z)
{
    bool carry_out = carry(z) || z->a > 0x99;
    bool half_carry = (z->f & Z80_H) || (z->a & 0x0F) > 9;
    int correction = (carry_out ? 0x60 : 0) | (half_carry ? 0x06 : 0);
    uint8_t result = (uint8_t)(z->f & Z80_N ? z->a - correction : z->a + correction);

    set_flags(z, sign_zero_parity(result) | ((z->a ^ result) & Z80_H) | (z->f & Z80_N) | carry_out);
    z->a = result;
}

INLINE void cpl(struct core *z)
{
    z->a ^= 0xFF;
    set_flags(z, (z->f & (SZP_FLAGS | Z80_C)) | (z->a & XY_FLAGS) | Z80_H | Z80_N);
}

INLINE void neg(struct core *z)
{
    uint8_t value = z->a;

    z->a = 0;
    sub_a(z, value);
}

/* SCF and CCF take X and Y from A, ORed with F's unless the last instruction set the flags. */
INLINE void set_carry(struct core *z, unsigned h_and_c)
{
    bool just_set = m1_count(z->clock - M1_CYCLE) == z->burst->flags_set;

    set_flags(z, (z->f & SZP_FLAGS) | ((just_set ? z->a : z->a | z->f) & XY_FLAGS) | h_and_c);
}

INLINE void scf(struct core *z)
{
    set_carry(z, Z80_C);
}

INLINE void ccf(struct core *z)
{
    set_carry(z, carry(z) ? Z80_H : Z80_C);
}

/* 16-bit arithmetic. H, X and Y are those of the high byte. */

INLINE void add16(struct core *z, uint16_t *pair, uint16_t value)
{
    unsigned sum = (unsigned)*pair + value;

    idle(z, 7);
    z->cpu->wz = (uint16_t)(*pair + 1);
    set_flags(z, (z->f & SZP_FLAGS) | (high(sum) & XY_FLAGS) | (high(*pair ^ value ^ sum) & Z80_H) |
                     sum >> 16);
    *pair = (uint16_t)sum;
}

/* The common end of ADC HL and SBC HL. */
INLINE void set_hl_result(struct core *z, uint16_t value, unsigned result, unsigned n_flag)
{
    unsigned carries = (z->hl ^ value ^ result) >> 8;

    idle(z, 7);
    z->cpu->wz = (uint16_t)(z->hl + 1);
    z->hl = (uint16_t)result;
    set_flags(z, (high(result) & (Z80_S | XY_FLAGS)) | (z->hl == 0 ? Z80_Z : 0) |
                     carry_flags(carries) | n_flag);
}

INLINE void adc_hl(struct core *z, uint16_t value)
{
    set_hl_result(z, value, (unsigned)z->hl + value + carry(z), 0);
}

INLINE void sbc_hl(struct core *z, uint16_t value)
{
    set_hl_result(z, value, (unsigned)z->hl - value - carry(z), Z80_N);
}

INLINE void inc16(struct core *z, uint16_t *pair)
{
    idle(z, 2);
    ++*pair;
}

INLINE void dec16(struct core *z, uint16_t *pair)
{
    idle(z, 2);
    --*pair;
}

/* Rotate and shift */

/* In opcode order, so the odd ones go right. SLL is undocumented. */
enum shift {
    RLC,
    RRC,
    RL,
    RR,
    SLA,
    SRA,
    SLL,
    SRL,
};

INLINE uint8_t shift_bits(enum shift kind, unsigned value, unsigned carry_in)
{
    switch (kind) {
    case RLC: return low(value << 1 | value >> 7);
    case RRC: return low(value >> 1 | value << 7);
    case RL: return low(value << 1 | carry_in);
    case RR: return low(value >> 1 | carry_in << 7);
    case SLA: return low(value << 1);
    case SRA: return low(value >> 1 | (value & 0x80));
    case SLL: return low(value << 1 | 1);
    default: return low(value >> 1);
    }
}

INLINE unsigned shifted_out(enum shift kind, unsigned value)
{
    return kind & 1 ? value & 1 : value >> 7;
}

/* RLCA, RRCA, RLA and RRA, which leave S, Z and P/V alone. */
INLINE void rotate_a(struct core *z, enum shift kind)
{
    uint8_t result = shift_bits(kind, z->a, carry(z));

    set_flags(z, (z->f & SZP_FLAGS) | (result & XY_FLAGS) | shifted_out(kind, z->a));
    z->a = result;
}

INLINE uint8_t shifted(struct core *z, enum shift kind, uint8_t value)
{
    uint8_t result = shift_bits(kind, value, carry(z));

    set_flags(z, sign_zero_parity(result) | shifted_out(kind, value));
    return result;
}

INLINE void shift(struct core *z, enum shift kind, enum reg r)
{
    set(z, r, shifted(z, kind, get_to_modify(z, r)));
}

/* RLD and RRD rotate three digits: the low one of A and the two at (HL). */
INLINE void rotate_digits(struct core *z, bool left)
{
    unsigned digits = join(z->a & 0x0F, read_byte(z, z->hl));

    digits = left ? digits << 4 | digits >> 8 : digits >> 4 | digits << 8;
    idle(z, 4);
    write_byte(z, z->hl, low(digits));
    z->cpu->wz = (uint16_t)(z->hl + 1);
    z->a = (uint8_t)((z->a & 0xF0) | (high(digits) & 0x0F));
    set_flags(z, sign_zero_parity(z->a) | carry(z));
}

/* Bit test. X and Y come from a register operand itself, and from W for one in memory. */
INLINE void bit(struct core *z, unsigned number, uint8_t value, uint8_t xy_source)
{
    unsigned result = value & 1U << number;

    set_flags(z, (result & Z80_S) | (result == 0 ? Z80_Z | Z80_PV : 0) | (xy_source & XY_FLAGS) |
                     Z80_H | carry(z));
}

#endif

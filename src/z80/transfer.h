/* The load, exchange, input and output groups. Private to execute.c. */
#ifndef Z80_TRANSFER_H
#define Z80_TRANSFER_H

#include "z80/alu.h"

/* 8-bit load */

INLINE void ld(struct core *z, enum reg to, enum reg from)
{
    set(z, to, get(z, from));
}

/* LD A,(BC), LD A,(DE) and LD A,(nn). */
INLINE void load_a(struct core *z, uint16_t address)
{
    z->a = read_byte(z, address);
    z->cpu->wz = (uint16_t)(address + 1);
}

INLINE void store_a(struct core *z, uint16_t address)
{
    write_byte(z, address, z->a);
    z->cpu->wz = join(z->a, low(address + 1U));
}

/* LD A,I and LD A,R. */
INLINE void ld_a_special(struct core *z, uint8_t value)
{
    idle(z, 1);
    z->a = value;
    set_flags(z, sign_zero(value) | (z->cpu->iff2 ? Z80_PV : 0) | carry(z));
    z->cpu->after_ld_air = true;
    end_burst(z);
}

INLINE void ld_i_a(struct core *z)
{
    idle(z, 1);
    z->cpu->i = z->a;
}

/* R is brought up to date only when the burst ends, so it is stored as it would have begun. */
INLINE void ld_r_a(struct core *z)
{
    idle(z, 1);
    z->cpu->r = z80_refreshed(z->a, -(uint64_t)m1_count(z->clock));
}

/* 16-bit load */

/* LD rr,(nn). */
INLINE void load_pair(struct core *z, uint16_t *pair)
{
    uint16_t address = fetch_word(z);

    *pair = read_word(z, address);
    z->cpu->wz = (uint16_t)(address + 1);
}

INLINE void store_pair(struct core *z, uint16_t value)
{
    uint16_t address = fetch_word(z);

    write_word(z, address, value);
    z->cpu->wz = (uint16_t)(address + 1);
}

INLINE void ld_sp(struct core *z, uint16_t value)
{
    idle(z, 2);
    z->sp = value;
}

/* Loading F this way bypasses the ALU, and so leaves Q clear. */
INLINE void set_af(struct core *z, uint16_t value)
{
    z->a = high(value);
    z->f = low(value);
}

/* Exchange */

INLINE void exchange(uint16_t *one, uint16_t *other)
{
    uint16_t value = *one;

    *one = *other;
    *other = value;
}

INLINE void ex_af(struct core *z)
{
    uint16_t af = join(z->a, z->f);

    exchange(&af, &z->cpu->af2);
    set_af(z, af);
}

INLINE void exx(struct core *z)
{
    exchange(&z->bc, &z->cpu->bc2);
    exchange(&z->de, &z->cpu->de2);
    exchange(&z->hl, &z->cpu->hl2);
}

/* EX (SP),rr. */
INLINE void ex_stack(struct core *z, uint16_t *pair)
{
    uint16_t value = pop_word(z);

    push_word(z, *pair);
    idle(z, 2);
    *pair = z->cpu->wz = value;
}

/* Input and output */

/* IN A,(n). */
INLINE void in_a(struct core *z)
{
    uint16_t port = join(z->a, fetch_byte(z));

    z->a = read_port(z, port);
    z->cpu->wz = (uint16_t)(port + 1);
}

INLINE void out_a(struct core *z)
{
    uint8_t n = fetch_byte(z);

    write_port(z, join(z->a, n), z->a);
    z->cpu->wz = join(z->a, low(n + 1U));
}

/* IN r,(C). */
INLINE uint8_t in_c(struct core *z)
{
    uint8_t value = read_port(z, z->bc);

    z->cpu->wz = (uint16_t)(z->bc + 1);
    set_flags(z, sign_zero_parity(value) | carry(z));
    return value;
}

INLINE void out_c(struct core *z, uint8_t value)
{
    write_port(z, z->bc, value);
    z->cpu->wz = (uint16_t)(z->bc + 1);
}

#endif

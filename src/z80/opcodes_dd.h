/* The opcodes after DD and FD, which put IX and IY in the place of HL. Private to execute.c. */
#ifndef Z80_OPCODES_DD_H
#define Z80_OPCODES_DD_H

#include "z80/opcodes_cb.h"
#include "z80/transfer.h"

/* LD (IX+d),n reads n while it adds d. */
INLINE void ld_indexed_n(struct core *z)
{
    uint16_t address = fetch_indexed(z);
    uint8_t value = fetch_byte(z);

    idle(z, 2);
    write_byte(z, address, value);
}

INLINE void inc_at(struct core *z, uint16_t address)
{
    write_byte(z, address, incremented(z, read_to_modify(z, address)));
}

INLINE void dec_at(struct core *z, uint16_t address)
{
    write_byte(z, address, decremented(z, read_to_modify(z, address)));
}

/* A prefix that has no effect leaves Q as it was, so the record of it moves on an M1 cycle. */
INLINE void ignore_prefix(struct core *z)
{
    z->burst->flags_set++;
}

/*
 * A prefix that another overrides ends here, or a memory full of them would be one endless
 * instruction. The second is put back, to begin the next, so a `read` callback sees it twice.
 */
INLINE void lone_prefix(struct core *z)
{
    set_pc(z, (uint16_t)(get_pc(z) - 1));
    z->clock -= z->burst->fetch_cycle;
    z->cpu->after_prefix = true;
    ignore_prefix(z);
    end_burst(z);
}

/* Returns false for an opcode that the prefix does not change, which is the caller's to execute. */
INLINE bool execute_indexed(struct core *z, uint8_t opcode)
{
    switch (opcode) {
    /* 8-bit load. Beside (IX+d), H and L are themselves. */
    case 0x46: set(z, B, read_byte(z, indexed(z))); break;
    case 0x4E: set(z, C, read_byte(z, indexed(z))); break;
    case 0x56: set(z, D, read_byte(z, indexed(z))); break;
    case 0x5E: set(z, E, read_byte(z, indexed(z))); break;
    case 0x66: set(z, H, read_byte(z, indexed(z))); break;
    case 0x6E: set(z, L, read_byte(z, indexed(z))); break;
    case 0x7E: set(z, A, read_byte(z, indexed(z))); break;
    case 0x70: write_byte(z, indexed(z), get(z, B)); break;
    case 0x71: write_byte(z, indexed(z), get(z, C)); break;
    case 0x72: write_byte(z, indexed(z), get(z, D)); break;
    case 0x73: write_byte(z, indexed(z), get(z, E)); break;
    case 0x74: write_byte(z, indexed(z), get(z, H)); break;
    case 0x75: write_byte(z, indexed(z), get(z, L)); break;
    case 0x77: write_byte(z, indexed(z), get(z, A)); break;
    case 0x36: ld_indexed_n(z); break;

    /* 16-bit load and exchange */
    case 0x21: *z->burst->xy = fetch_word(z); break;
    case 0x2A: load_pair(z, z->burst->xy); break;
    case 0x22: store_pair(z, *z->burst->xy); break;
    case 0xF9: ld_sp(z, *z->burst->xy); break;
    case 0xE5: push_word(z, *z->burst->xy); break;
    case 0xE1: *z->burst->xy = pop_word(z); break;
    case 0xE3: ex_stack(z, z->burst->xy); break;

    /* 8-bit arithmetic and logic */
    case 0x86: add_a(z, read_byte(z, indexed(z))); break;
    case 0x8E: adc_a(z, read_byte(z, indexed(z))); break;
    case 0x96: sub_a(z, read_byte(z, indexed(z))); break;
    case 0x9E: sbc_a(z, read_byte(z, indexed(z))); break;
    case 0xA6: and_a(z, read_byte(z, indexed(z))); break;
    case 0xAE: xor_a(z, read_byte(z, indexed(z))); break;
    case 0xB6: or_a(z, read_byte(z, indexed(z))); break;
    case 0xBE: cp_a(z, read_byte(z, indexed(z))); break;
    case 0x34: inc_at(z, indexed(z)); break;
    case 0x35: dec_at(z, indexed(z)); break;

    /* 16-bit arithmetic */
    case 0x09: add16(z, z->burst->xy, z->bc); break;
    case 0x19: add16(z, z->burst->xy, z->de); break;
    case 0x29: add16(z, z->burst->xy, *z->burst->xy); break;
    case 0x39: add16(z, z->burst->xy, z->sp); break;
    case 0x23: inc16(z, z->burst->xy); break;
    case 0x2B: dec16(z, z->burst->xy); break;

    /* Jump */
    case 0xE9: jp_indirect(z, *z->burst->xy); break;

    /* Undocumented: the halves of the index register stand in for H and L */
    case 0x44: ld(z, B, XH); break;
    case 0x45: ld(z, B, XL); break;
    case 0x4C: ld(z, C, XH); break;
    case 0x4D: ld(z, C, XL); break;
    case 0x54: ld(z, D, XH); break;
    case 0x55: ld(z, D, XL); break;
    case 0x5C: ld(z, E, XH); break;
    case 0x5D: ld(z, E, XL); break;
    case 0x60: ld(z, XH, B); break;
    case 0x61: ld(z, XH, C); break;
    case 0x62: ld(z, XH, D); break;
    case 0x63: ld(z, XH, E); break;
    case 0x64: ld(z, XH, XH); break;
    case 0x65: ld(z, XH, XL); break;
    case 0x67: ld(z, XH, A); break;
    case 0x68: ld(z, XL, B); break;
    case 0x69: ld(z, XL, C); break;
    case 0x6A: ld(z, XL, D); break;
    case 0x6B: ld(z, XL, E); break;
    case 0x6C: ld(z, XL, XH); break;
    case 0x6D: ld(z, XL, XL); break;
    case 0x6F: ld(z, XL, A); break;
    case 0x7C: ld(z, A, XH); break;
    case 0x7D: ld(z, A, XL); break;
    case 0x26: set(z, XH, fetch_byte(z)); break;
    case 0x2E: set(z, XL, fetch_byte(z)); break;
    case 0x84: add_a(z, get(z, XH)); break;
    case 0x85: add_a(z, get(z, XL)); break;
    case 0x8C: adc_a(z, get(z, XH)); break;
    case 0x8D: adc_a(z, get(z, XL)); break;
    case 0x94: sub_a(z, get(z, XH)); break;
    case 0x95: sub_a(z, get(z, XL)); break;
    case 0x9C: sbc_a(z, get(z, XH)); break;
    case 0x9D: sbc_a(z, get(z, XL)); break;
    case 0xA4: and_a(z, get(z, XH)); break;
    case 0xA5: and_a(z, get(z, XL)); break;
    case 0xAC: xor_a(z, get(z, XH)); break;
    case 0xAD: xor_a(z, get(z, XL)); break;
    case 0xB4: or_a(z, get(z, XH)); break;
    case 0xB5: or_a(z, get(z, XL)); break;
    case 0xBC: cp_a(z, get(z, XH)); break;
    case 0xBD: cp_a(z, get(z, XL)); break;
    case 0x24: inc(z, XH); break;
    case 0x2C: inc(z, XL); break;
    case 0x25: dec(z, XH); break;
    case 0x2D: dec(z, XL); break;

    /* Prefixes */
    case 0xCB: execute_indexed_cb(z); break;
    case 0xDD:
    case 0xED:
    case 0xFD: lone_prefix(z); break;

    default: ignore_prefix(z); return false;
    }
    return true;
}

#endif

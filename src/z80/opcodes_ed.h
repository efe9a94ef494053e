/*
 * The opcodes after ED. NEG, IM and RETN are not fully decoded: the first opcode of each is the
 * documented one. Private to execute.c.
 */
#ifndef Z80_OPCODES_ED_H
#define Z80_OPCODES_ED_H

#include "z80/block.h"
#include "z80/control.h"
#include "z80/transfer.h"

INLINE void execute_ed(struct core *z)
{
    uint8_t opcode = fetch_opcode(z);

    switch (opcode) {
    /* 8-bit load */
    case 0x57: ld_a_special(z, z->cpu->i); break;
    case 0x5F: ld_a_special(z, z80_refreshed(z->cpu->r, m1_count(z->clock))); break;
    case 0x47: ld_i_a(z); break;
    case 0x4F: ld_r_a(z); break;

    /* 16-bit load */
    case 0x4B: load_pair(z, &z->bc); break;
    case 0x5B: load_pair(z, &z->de); break;
    case 0x6B: load_pair(z, &z->hl); break;
    case 0x7B: load_pair(z, &z->sp); break;
    case 0x43: store_pair(z, z->bc); break;
    case 0x53: store_pair(z, z->de); break;
    case 0x63: store_pair(z, z->hl); break;
    case 0x73: store_pair(z, z->sp); break;

    /* Block transfer and search */
    case 0xA0:
    case 0xA8:
    case 0xB0:
    case 0xB8: block_load(z, opcode); break;
    case 0xA1:
    case 0xA9:
    case 0xB1:
    case 0xB9: block_compare(z, opcode); break;

    /* General-purpose arithmetic and CPU control */
    case 0x44:
    case 0x4C:
    case 0x54:
    case 0x5C:
    case 0x64:
    case 0x6C:
    case 0x74:
    case 0x7C: neg(z); break;
    case 0x46:
    case 0x4E:
    case 0x66:
    case 0x6E: z->cpu->im = 0; break;
    case 0x56:
    case 0x76: z->cpu->im = 1; break;
    case 0x5E:
    case 0x7E: z->cpu->im = 2; break;

    /* 16-bit arithmetic */
    case 0x4A: adc_hl(z, z->bc); break;
    case 0x5A: adc_hl(z, z->de); break;
    case 0x6A: adc_hl(z, z->hl); break;
    case 0x7A: adc_hl(z, z->sp); break;
    case 0x42: sbc_hl(z, z->bc); break;
    case 0x52: sbc_hl(z, z->de); break;
    case 0x62: sbc_hl(z, z->hl); break;
    case 0x72: sbc_hl(z, z->sp); break;

    /* Rotate */
    case 0x6F: rotate_digits(z, true); break;
    case 0x67: rotate_digits(z, false); break;

    /* Return */
    case 0x4D: reti(z); break;
    case 0x45:
    case 0x55:
    case 0x5D:
    case 0x65:
    case 0x6D:
    case 0x75:
    case 0x7D: retn(z); break;

    /* Input and output */
    case 0x40: set(z, B, in_c(z)); break;
    case 0x48: set(z, C, in_c(z)); break;
    case 0x50: set(z, D, in_c(z)); break;
    case 0x58: set(z, E, in_c(z)); break;
    case 0x60: set(z, H, in_c(z)); break;
    case 0x68: set(z, L, in_c(z)); break;
    case 0x70: in_c(z); break; /* undocumented: only the flags are kept */
    case 0x78: set(z, A, in_c(z)); break;
    case 0x41: out_c(z, get(z, B)); break;
    case 0x49: out_c(z, get(z, C)); break;
    case 0x51: out_c(z, get(z, D)); break;
    case 0x59: out_c(z, get(z, E)); break;
    case 0x61: out_c(z, get(z, H)); break;
    case 0x69: out_c(z, get(z, L)); break;
    case 0x71: out_c(z, 0); break; /* undocumented; a CMOS part sends FF */
    case 0x79: out_c(z, get(z, A)); break;
    case 0xA2:
    case 0xAA:
    case 0xB2:
    case 0xBA: block_in(z, opcode); break;
    case 0xA3:
    case 0xAB:
    case 0xB3:
    case 0xBB: block_out(z, opcode); break;

    default: break; /* the rest do nothing */
    }
}

#endif

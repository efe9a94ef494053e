/* The opcodes without a prefix, in the groups of Zilog's datasheet. Private to z80.c. */
#ifndef Z80_OPCODES_H
#define Z80_OPCODES_H

#include "z80/opcodes_cb.h"
#include "z80/opcodes_dd.h"
#include "z80/opcodes_ed.h"

/* Execute the instruction whose first byte has just been fetched. */
INLINE void execute(struct core *z, uint8_t opcode)
{
decode:
    switch (opcode) {
    /* 8-bit load */
    case 0x40: ld(z, B, B); break;
    case 0x41: ld(z, B, C); break;
    case 0x42: ld(z, B, D); break;
    case 0x43: ld(z, B, E); break;
    case 0x44: ld(z, B, H); break;
    case 0x45: ld(z, B, L); break;
    case 0x46: ld(z, B, AT_HL); break;
    case 0x47: ld(z, B, A); break;
    case 0x48: ld(z, C, B); break;
    case 0x49: ld(z, C, C); break;
    case 0x4A: ld(z, C, D); break;
    case 0x4B: ld(z, C, E); break;
    case 0x4C: ld(z, C, H); break;
    case 0x4D: ld(z, C, L); break;
    case 0x4E: ld(z, C, AT_HL); break;
    case 0x4F: ld(z, C, A); break;
    case 0x50: ld(z, D, B); break;
    case 0x51: ld(z, D, C); break;
    case 0x52: ld(z, D, D); break;
    case 0x53: ld(z, D, E); break;
    case 0x54: ld(z, D, H); break;
    case 0x55: ld(z, D, L); break;
    case 0x56: ld(z, D, AT_HL); break;
    case 0x57: ld(z, D, A); break;
    case 0x58: ld(z, E, B); break;
    case 0x59: ld(z, E, C); break;
    case 0x5A: ld(z, E, D); break;
    case 0x5B: ld(z, E, E); break;
    case 0x5C: ld(z, E, H); break;
    case 0x5D: ld(z, E, L); break;
    case 0x5E: ld(z, E, AT_HL); break;
    case 0x5F: ld(z, E, A); break;
    case 0x60: ld(z, H, B); break;
    case 0x61: ld(z, H, C); break;
    case 0x62: ld(z, H, D); break;
    case 0x63: ld(z, H, E); break;
    case 0x64: ld(z, H, H); break;
    case 0x65: ld(z, H, L); break;
    case 0x66: ld(z, H, AT_HL); break;
    case 0x67: ld(z, H, A); break;
    case 0x68: ld(z, L, B); break;
    case 0x69: ld(z, L, C); break;
    case 0x6A: ld(z, L, D); break;
    case 0x6B: ld(z, L, E); break;
    case 0x6C: ld(z, L, H); break;
    case 0x6D: ld(z, L, L); break;
    case 0x6E: ld(z, L, AT_HL); break;
    case 0x6F: ld(z, L, A); break;
    case 0x70: ld(z, AT_HL, B); break;
    case 0x71: ld(z, AT_HL, C); break;
    case 0x72: ld(z, AT_HL, D); break;
    case 0x73: ld(z, AT_HL, E); break;
    case 0x74: ld(z, AT_HL, H); break;
    case 0x75: ld(z, AT_HL, L); break;
    case 0x77: ld(z, AT_HL, A); break;
    case 0x78: ld(z, A, B); break;
    case 0x79: ld(z, A, C); break;
    case 0x7A: ld(z, A, D); break;
    case 0x7B: ld(z, A, E); break;
    case 0x7C: ld(z, A, H); break;
    case 0x7D: ld(z, A, L); break;
    case 0x7E: ld(z, A, AT_HL); break;
    case 0x7F: ld(z, A, A); break;
    case 0x06: set(z, B, fetch_byte(z)); break;
    case 0x0E: set(z, C, fetch_byte(z)); break;
    case 0x16: set(z, D, fetch_byte(z)); break;
    case 0x1E: set(z, E, fetch_byte(z)); break;
    case 0x26: set(z, H, fetch_byte(z)); break;
    case 0x2E: set(z, L, fetch_byte(z)); break;
    case 0x36: set(z, AT_HL, fetch_byte(z)); break;
    case 0x3E: set(z, A, fetch_byte(z)); break;
    case 0x0A: load_a(z, z->bc); break;
    case 0x1A: load_a(z, z->de); break;
    case 0x3A: load_a(z, fetch_word(z)); break;
    case 0x02: store_a(z, z->bc); break;
    case 0x12: store_a(z, z->de); break;
    case 0x32: store_a(z, fetch_word(z)); break;

    /* 16-bit load */
    case 0x01: z->bc = fetch_word(z); break;
    case 0x11: z->de = fetch_word(z); break;
    case 0x21: z->hl = fetch_word(z); break;
    case 0x31: z->sp = fetch_word(z); break;
    case 0x2A: load_pair(z, &z->hl); break;
    case 0x22: store_pair(z, z->hl); break;
    case 0xF9: ld_sp(z, z->hl); break;
    case 0xC5: push_word(z, z->bc); break;
    case 0xD5: push_word(z, z->de); break;
    case 0xE5: push_word(z, z->hl); break;
    case 0xF5: push_word(z, join(z->a, z->f)); break;
    case 0xC1: z->bc = pop_word(z); break;
    case 0xD1: z->de = pop_word(z); break;
    case 0xE1: z->hl = pop_word(z); break;
    case 0xF1: set_af(z, pop_word(z)); break;

    /* Exchange */
    case 0xEB: exchange(&z->de, &z->hl); break;
    case 0x08: ex_af(z); break;
    case 0xD9: exx(z); break;
    case 0xE3: ex_stack(z, &z->hl); break;

    /* 8-bit arithmetic and logic */
    case 0x80: add_a(z, get(z, B)); break;
    case 0x81: add_a(z, get(z, C)); break;
    case 0x82: add_a(z, get(z, D)); break;
    case 0x83: add_a(z, get(z, E)); break;
    case 0x84: add_a(z, get(z, H)); break;
    case 0x85: add_a(z, get(z, L)); break;
    case 0x86: add_a(z, get(z, AT_HL)); break;
    case 0x87: add_a(z, get(z, A)); break;
    case 0xC6: add_a(z, fetch_byte(z)); break;
    case 0x88: adc_a(z, get(z, B)); break;
    case 0x89: adc_a(z, get(z, C)); break;
    case 0x8A: adc_a(z, get(z, D)); break;
    case 0x8B: adc_a(z, get(z, E)); break;
    case 0x8C: adc_a(z, get(z, H)); break;
    case 0x8D: adc_a(z, get(z, L)); break;
    case 0x8E: adc_a(z, get(z, AT_HL)); break;
    case 0x8F: adc_a(z, get(z, A)); break;
    case 0xCE: adc_a(z, fetch_byte(z)); break;
    case 0x90: sub_a(z, get(z, B)); break;
    case 0x91: sub_a(z, get(z, C)); break;
    case 0x92: sub_a(z, get(z, D)); break;
    case 0x93: sub_a(z, get(z, E)); break;
    case 0x94: sub_a(z, get(z, H)); break;
    case 0x95: sub_a(z, get(z, L)); break;
    case 0x96: sub_a(z, get(z, AT_HL)); break;
    case 0x97: sub_a(z, get(z, A)); break;
    case 0xD6: sub_a(z, fetch_byte(z)); break;
    case 0x98: sbc_a(z, get(z, B)); break;
    case 0x99: sbc_a(z, get(z, C)); break;
    case 0x9A: sbc_a(z, get(z, D)); break;
    case 0x9B: sbc_a(z, get(z, E)); break;
    case 0x9C: sbc_a(z, get(z, H)); break;
    case 0x9D: sbc_a(z, get(z, L)); break;
    case 0x9E: sbc_a(z, get(z, AT_HL)); break;
    case 0x9F: sbc_a(z, get(z, A)); break;
    case 0xDE: sbc_a(z, fetch_byte(z)); break;
    case 0xA0: and_a(z, get(z, B)); break;
    case 0xA1: and_a(z, get(z, C)); break;
    case 0xA2: and_a(z, get(z, D)); break;
    case 0xA3: and_a(z, get(z, E)); break;
    case 0xA4: and_a(z, get(z, H)); break;
    case 0xA5: and_a(z, get(z, L)); break;
    case 0xA6: and_a(z, get(z, AT_HL)); break;
    case 0xA7: and_a(z, get(z, A)); break;
    case 0xE6: and_a(z, fetch_byte(z)); break;
    case 0xA8: xor_a(z, get(z, B)); break;
    case 0xA9: xor_a(z, get(z, C)); break;
    case 0xAA: xor_a(z, get(z, D)); break;
    case 0xAB: xor_a(z, get(z, E)); break;
    case 0xAC: xor_a(z, get(z, H)); break;
    case 0xAD: xor_a(z, get(z, L)); break;
    case 0xAE: xor_a(z, get(z, AT_HL)); break;
    case 0xAF: xor_a(z, get(z, A)); break;
    case 0xEE: xor_a(z, fetch_byte(z)); break;
    case 0xB0: or_a(z, get(z, B)); break;
    case 0xB1: or_a(z, get(z, C)); break;
    case 0xB2: or_a(z, get(z, D)); break;
    case 0xB3: or_a(z, get(z, E)); break;
    case 0xB4: or_a(z, get(z, H)); break;
    case 0xB5: or_a(z, get(z, L)); break;
    case 0xB6: or_a(z, get(z, AT_HL)); break;
    case 0xB7: or_a(z, get(z, A)); break;
    case 0xF6: or_a(z, fetch_byte(z)); break;
    case 0xB8: cp_a(z, get(z, B)); break;
    case 0xB9: cp_a(z, get(z, C)); break;
    case 0xBA: cp_a(z, get(z, D)); break;
    case 0xBB: cp_a(z, get(z, E)); break;
    case 0xBC: cp_a(z, get(z, H)); break;
    case 0xBD: cp_a(z, get(z, L)); break;
    case 0xBE: cp_a(z, get(z, AT_HL)); break;
    case 0xBF: cp_a(z, get(z, A)); break;
    case 0xFE: cp_a(z, fetch_byte(z)); break;
    case 0x04: inc(z, B); break;
    case 0x0C: inc(z, C); break;
    case 0x14: inc(z, D); break;
    case 0x1C: inc(z, E); break;
    case 0x24: inc(z, H); break;
    case 0x2C: inc(z, L); break;
    case 0x34: inc(z, AT_HL); break;
    case 0x3C: inc(z, A); break;
    case 0x05: dec(z, B); break;
    case 0x0D: dec(z, C); break;
    case 0x15: dec(z, D); break;
    case 0x1D: dec(z, E); break;
    case 0x25: dec(z, H); break;
    case 0x2D: dec(z, L); break;
    case 0x35: dec(z, AT_HL); break;
    case 0x3D: dec(z, A); break;

    /* General-purpose arithmetic and CPU control */
    case 0x27: daa(z); break;
    case 0x2F: cpl(z); break;
    case 0x3F: ccf(z); break;
    case 0x37: scf(z); break;
    case 0x00: break; /* NOP */
    case 0x76: halt(z); break;
    case 0xF3: di(z); break;
    case 0xFB: ei(z); break;

    /* 16-bit arithmetic */
    case 0x09: add16(z, &z->hl, z->bc); break;
    case 0x19: add16(z, &z->hl, z->de); break;
    case 0x29: add16(z, &z->hl, z->hl); break;
    case 0x39: add16(z, &z->hl, z->sp); break;
    case 0x03: inc16(z, &z->bc); break;
    case 0x13: inc16(z, &z->de); break;
    case 0x23: inc16(z, &z->hl); break;
    case 0x33: inc16(z, &z->sp); break;
    case 0x0B: dec16(z, &z->bc); break;
    case 0x1B: dec16(z, &z->de); break;
    case 0x2B: dec16(z, &z->hl); break;
    case 0x3B: dec16(z, &z->sp); break;

    /* Rotate */
    case 0x07: rotate_a(z, RLC); break;
    case 0x0F: rotate_a(z, RRC); break;
    case 0x17: rotate_a(z, RL); break;
    case 0x1F: rotate_a(z, RR); break;

    /* Jump */
    case 0xC3: jp(z, true); break;
    case 0xC2: jp(z, !(z->f & Z80_Z)); break;
    case 0xCA: jp(z, z->f & Z80_Z); break;
    case 0xD2: jp(z, !(z->f & Z80_C)); break;
    case 0xDA: jp(z, z->f & Z80_C); break;
    case 0xE2: jp(z, !(z->f & Z80_PV)); break;
    case 0xEA: jp(z, z->f & Z80_PV); break;
    case 0xF2: jp(z, !(z->f & Z80_S)); break;
    case 0xFA: jp(z, z->f & Z80_S); break;
    case 0x18: jr(z, true); break;
    case 0x20: jr(z, !(z->f & Z80_Z)); break;
    case 0x28: jr(z, z->f & Z80_Z); break;
    case 0x30: jr(z, !(z->f & Z80_C)); break;
    case 0x38: jr(z, z->f & Z80_C); break;
    case 0xE9: z->pc = z->hl; break;
    case 0x10: djnz(z); break;

    /* Call and return */
    case 0xCD: call(z, true); break;
    case 0xC4: call(z, !(z->f & Z80_Z)); break;
    case 0xCC: call(z, z->f & Z80_Z); break;
    case 0xD4: call(z, !(z->f & Z80_C)); break;
    case 0xDC: call(z, z->f & Z80_C); break;
    case 0xE4: call(z, !(z->f & Z80_PV)); break;
    case 0xEC: call(z, z->f & Z80_PV); break;
    case 0xF4: call(z, !(z->f & Z80_S)); break;
    case 0xFC: call(z, z->f & Z80_S); break;
    case 0xC9: ret(z); break;
    case 0xC0: ret_if(z, !(z->f & Z80_Z)); break;
    case 0xC8: ret_if(z, z->f & Z80_Z); break;
    case 0xD0: ret_if(z, !(z->f & Z80_C)); break;
    case 0xD8: ret_if(z, z->f & Z80_C); break;
    case 0xE0: ret_if(z, !(z->f & Z80_PV)); break;
    case 0xE8: ret_if(z, z->f & Z80_PV); break;
    case 0xF0: ret_if(z, !(z->f & Z80_S)); break;
    case 0xF8: ret_if(z, z->f & Z80_S); break;
    case 0xC7: rst(z, 0x00); break;
    case 0xCF: rst(z, 0x08); break;
    case 0xD7: rst(z, 0x10); break;
    case 0xDF: rst(z, 0x18); break;
    case 0xE7: rst(z, 0x20); break;
    case 0xEF: rst(z, 0x28); break;
    case 0xF7: rst(z, 0x30); break;
    case 0xFF: rst(z, 0x38); break;

    /* Input and output */
    case 0xDB: in_a(z); break;
    case 0xD3: out_a(z); break;

    /* Prefixes */
    case 0xCB: execute_cb(z); break;
    case 0xED: execute_ed(z); break;
    case 0xDD:
    case 0xFD:
        z->xy = opcode == 0xDD ? &z->cpu->ix : &z->cpu->iy;
        opcode = fetch_opcode(z);
        if (!execute_indexed(z, opcode))
            goto decode;
    }
}

#endif

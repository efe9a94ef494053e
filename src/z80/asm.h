/*
 * The assembler. It searches for the bytes that disassemble to its input, so the two cannot differ.
 */
#ifndef Z80_ASM_H
#define Z80_ASM_H

#include "z80/disasm.h"

enum {
    Z80_MOST_VALUES = 3
};

/* An instruction in capitals, with a # for each number and its sign: "LD (IX#),#". */
struct z80_source {
    char form[Z80_TEXT_SIZE];
    int64_t value[Z80_MOST_VALUES];
    size_t count;
};

enum z80_assembly {
    Z80_ASSEMBLED,
    Z80_OUT_OF_RANGE, /* there is such a form, but not with those numbers */
    Z80_NO_SUCH_FORM,
};

/* Of several ways to write it, this gives the documented one, or else the shortest. */
enum z80_assembly z80_assemble(const struct z80_source *source, uint16_t address,
                               uint8_t bytes[Z80_LONGEST_INSTRUCTION], size_t *length);

#endif

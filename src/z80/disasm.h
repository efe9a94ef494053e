/* The Z80 disassembler: Zilog's syntax, in upper case, with numbers such as 0C80H and 0FFH. */
#ifndef Z80_DISASM_H
#define Z80_DISASM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    Z80_LONGEST_INSTRUCTION = 4,
    Z80_TEXT_SIZE = 24,
};

/* Where an instruction may go, other than on to the next. A condition makes no difference. */
enum z80_flow {
    Z80_FLOW_OTHER,
    Z80_FLOW_JUMP, /* JP, JR and DJNZ */
    Z80_FLOW_CALL,
    Z80_FLOW_RST,
    Z80_FLOW_RETURN, /* RET, RETI and RETN */
    Z80_FLOW_REPEAT, /* LDIR and its kind, which go back to themselves */
    Z80_FLOW_HALT,
};

/* What an instruction's 16-bit operand is for. */
enum z80_operand {
    Z80_OPERAND_NONE,
    Z80_OPERAND_TARGET,   /* where a jump, call or restart goes */
    Z80_OPERAND_MEMORY,   /* (nn) */
    Z80_OPERAND_CONSTANT, /* LD rr,nn: it may be an address, or only a number */
};

struct z80_instruction {
    uint8_t length; /* the bytes that one z80_step executes */
    char text[Z80_TEXT_SIZE];
    enum z80_flow flow;

    /* False for undocumented opcodes, and for any but the usual encoding of an instruction. */
    bool documented;

    enum z80_operand operand;
    uint16_t address;                   /* its value, */
    uint8_t address_start, address_end; /* and the part of `text` that shows it */
};

/* Decode the bytes that stand at `address`. Those that do nothing at all are shown as DEFB. */
struct z80_instruction z80_disassemble(const uint8_t bytes[Z80_LONGEST_INSTRUCTION],
                                       uint16_t address);

/*
 * The text with `symbol` in place of the 16-bit operand; unchanged if there is no such operand or
 * `symbol` is NULL. It writes and returns as snprintf does.
 */
int z80_text_with_symbol(char *text, size_t size, const struct z80_instruction *instruction,
                         const char *symbol);

#endif

/* What one instruction does to the registers in which sdcc keeps variables. */
#ifndef DEBUG_C_OPERATION_H
#define DEBUG_C_OPERATION_H

#include "board/machine.h"
#include "formats/lines/cdb_variable.h"

enum c_action {
    C_COMPUTE,
    C_COPY, /* one register to another */
    C_LOAD_CONSTANT,
    C_INCREMENT,
    C_EXCHANGE, /* DE and HL */
    C_PUSH,
    C_POP,
    C_CALL,
    C_SET_FRAME, /* IX becomes the frame pointer */
    C_DROP_FRAME,
    C_JUMP_INDIRECT, /* into a switch's table; or back, from a function that pops its arguments */
    C_RETURN,
};

/* Beside the registers' bits: the byte at IX plus `offset`, and whatever SP points to. */
enum {
    C_IN_FRAME = 1 << CDB_REGISTERS,
    C_AT_SP = C_IN_FRAME << 1,
};

struct c_operation {
    enum c_action action;
    unsigned reads, writes; /* a bit for each enum cdb_register */
    int offset;
    bool moves_stack;     /* as a function does on its way out: it only pops, or sets SP */
    int32_t next, target; /* where it may go on to, and jump to; or -1 */
};

struct c_operation c_operation_at(const struct machine *m, uint16_t address);

/* How many bytes the instruction at the PC would store, if it is an LD; and where. */
unsigned c_operation_store(const struct machine *m, uint16_t *address);

#endif

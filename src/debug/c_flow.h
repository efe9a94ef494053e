/*
 * sdcc names a variable's registers, but not the instructions between which they hold it. This
 * follows every path through a function's code, to find what can be said of them at each one.
 */
#ifndef DEBUG_C_FLOW_H
#define DEBUG_C_FLOW_H

#include "debug/c_operation.h"
#include "formats/lines/cdb.h"

/* Where a register's value came from, on every path. Below these, the register that it came in. */
enum c_origin {
    C_CONSTANT = CDB_REGISTERS,
    C_COUNTED, /* a constant that nothing but INC has changed */
    C_COMPUTED,
};

struct c_state {
    bool is_reached;
    bool has_frame; /* in IX */
    uint8_t origin[CDB_REGISTERS];
    uint8_t pushed[CDB_REGISTERS]; /* the origins of those that this line has saved on the stack */
};

struct c_flow {
    const struct machine *machine;
    const struct cdb *cdb;
    const struct cdb_function *function;
    struct c_state *states; /* before the instruction at each of its addresses */
    bool uses_frame;        /* anywhere */
};

void c_flow_open(struct c_flow *flow, const struct machine *m, const struct cdb *cdb,
                 const struct cdb_function *function);
void c_flow_close(struct c_flow *flow);

/* These take an address within the function. */
const struct c_state *c_flow_state(const struct c_flow *flow, uint16_t address);

/* Whether the function may yet use, pass on or return what is in that register. */
bool c_flow_is_live(const struct c_flow *flow, uint16_t address, enum cdb_register which);

/* Or in that byte of its frame, by way of IX. The lowest two are also written by way of SP. */
bool c_flow_is_live_in_frame(const struct c_flow *flow, uint16_t address, int offset,
                             bool is_lowest);

/* Whether it does nothing from there on but take its stack down and return. */
bool c_flow_is_leaving(const struct c_flow *flow, uint16_t address);

#endif

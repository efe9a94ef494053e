#include "debug/c_flow.h"

#include <stdlib.h>
#include <string.h>

enum {
    NOT_PUSHED = C_COMPUTED + 1,
    PASSED = 1 << CDB_A | 3 << CDB_E | 3 << CDB_L, /* arguments and results travel in these */
};

static bool is_within(const struct c_flow *flow, int32_t address)
{
    return address >= (int32_t)flow->function->start && address < (int32_t)flow->function->end;
}

static bool starts_line(const struct c_flow *flow, uint32_t address)
{
    const struct cdb_line *line = cdb_line_at(flow->cdb, address);

    return line && line->address == address;
}

static void add_address(struct bytes *list, uint32_t address)
{
    put_word(bytes_extend(list, 2), (uint16_t)address);
}

static uint16_t take_address(struct bytes *list)
{
    uint16_t address = get_word(list->data);

    bytes_drop(list, 2);
    return address;
}

/* An indirect jump may be a switch's, which could lead to any later line. */
static void add_successors(const struct c_flow *flow, uint16_t address,
                           const struct c_operation *op, struct bytes *list)
{
    if (is_within(flow, op->next))
        add_address(list, (uint32_t)op->next);
    if (is_within(flow, op->target))
        add_address(list, (uint32_t)op->target);
    if (op->action == C_JUMP_INDIRECT)
        for (uint32_t at = address + 1U; at < flow->function->end; at++)
            if (starts_line(flow, at))
                add_address(list, at);
}

static bool is_counter(uint8_t origin)
{
    return origin == C_CONSTANT || origin == C_COUNTED;
}

static uint8_t either(uint8_t a, uint8_t b)
{
    if (a == b)
        return a;
    return is_counter(a) && is_counter(b) ? C_COUNTED : C_COMPUTED;
}

static uint8_t origin_after(const struct c_state *before, const struct c_operation *op, int which)
{
    int from = 0;

    switch (op->action) {
    case C_COPY:
        while (!(op->reads >> from & 1))
            from++;
        return before->origin[from];
    case C_EXCHANGE: return before->origin[which < CDB_L ? which + 2 : which - 2];
    case C_LOAD_CONSTANT: return C_CONSTANT;
    case C_INCREMENT: return is_counter(before->origin[which]) ? C_COUNTED : C_COMPUTED;
    case C_POP: return MIN(before->pushed[which], C_COMPUTED);
    default: return C_COMPUTED;
    }
}

/* sdcc saves a pair around a call by pushing it, and popping it into the same pair. */
static struct c_state state_after(const struct c_state *before, const struct c_operation *op)
{
    struct c_state after = *before;

    for (int i = 0; i < CDB_REGISTERS; i++) {
        if (op->writes >> i & 1)
            after.origin[i] = origin_after(before, op, i);
        if (op->action == C_POP && op->writes >> i & 1)
            after.pushed[i] = NOT_PUSHED;
        if (op->action == C_PUSH && op->reads >> i & 1)
            after.pushed[i] =
                before->pushed[i] == NOT_PUSHED || before->pushed[i] == after.origin[i]
                    ? after.origin[i]
                    : C_COMPUTED;
    }
    if (op->action == C_SET_FRAME || op->action == C_DROP_FRAME)
        after.has_frame = op->action == C_SET_FRAME;
    return after;
}

/* Take in one more path to an address. Returns whether that has changed what is known there. */
static bool join(struct c_flow *flow, uint16_t address, struct c_state coming)
{
    struct c_state *known = &flow->states[address - flow->function->start];

    if (starts_line(flow, address))
        memset(coming.pushed, NOT_PUSHED, sizeof coming.pushed);
    if (known->is_reached) {
        coming.has_frame &= known->has_frame;
        for (int i = 0; i < CDB_REGISTERS; i++) {
            coming.origin[i] = either(coming.origin[i], known->origin[i]);
            coming.pushed[i] = either(coming.pushed[i], known->pushed[i]);
        }
    }

    bool has_changed = memcmp(known, &coming, sizeof coming) != 0;
    *known = coming;
    return has_changed;
}

void c_flow_open(struct c_flow *flow, const struct machine *m, const struct cdb *cdb,
                 const struct cdb_function *function)
{
    struct c_state entry = {.is_reached = true};
    struct bytes pending = {0};
    struct bytes successors = {0};

    *flow = (struct c_flow){m, cdb, function,
                            .states = allocate((function->end - function->start) * sizeof entry)};
    for (int i = 0; i < CDB_REGISTERS; i++) {
        entry.origin[i] = (uint8_t)i;
        entry.pushed[i] = NOT_PUSHED;
    }
    flow->states[0] = entry;
    add_address(&pending, function->start);
    while (pending.size > 0) {
        uint16_t address = take_address(&pending);
        struct c_operation op = c_operation_at(m, address);
        struct c_state after = state_after(c_flow_state(flow, address), &op);

        flow->uses_frame |= after.has_frame;
        add_successors(flow, address, &op, &successors);
        while (successors.size > 0) {
            uint16_t next = take_address(&successors);

            if (join(flow, next, after))
                add_address(&pending, next);
        }
    }
    bytes_free(&pending);
    bytes_free(&successors);
}

void c_flow_close(struct c_flow *flow)
{
    free(flow->states);
    flow->states = NULL;
}

const struct c_state *c_flow_state(const struct c_flow *flow, uint16_t address)
{
    return &flow->states[address - flow->function->start];
}

static bool hands_over(const struct c_flow *flow, const struct c_operation *op)
{
    return op->action == C_CALL || op->action == C_RETURN || op->action == C_JUMP_INDIRECT ||
           (op->target >= 0 && !is_within(flow, op->target));
}

static bool is_read_first(const struct c_flow *flow, uint16_t address, unsigned places, int offset)
{
    uint8_t *seen = allocate(flow->function->end - flow->function->start);
    struct bytes pending = {0};
    bool is_live = false;

    add_address(&pending, address);
    while (!is_live && pending.size > 0) {
        uint16_t at = take_address(&pending);

        if (seen[at - flow->function->start])
            continue;
        seen[at - flow->function->start] = 1;

        struct c_operation op = c_operation_at(flow->machine, at);
        unsigned meant = op.offset == offset ? places : places & ~(unsigned)C_IN_FRAME;

        is_live = (op.reads | (hands_over(flow, &op) ? PASSED : 0)) & meant;
        if (!(op.writes & meant))
            add_successors(flow, at, &op, &pending);
    }
    bytes_free(&pending);
    free(seen);
    return is_live;
}

bool c_flow_is_live(const struct c_flow *flow, uint16_t address, enum cdb_register which)
{
    return is_read_first(flow, address, 1U << which, 0);
}

bool c_flow_is_live_in_frame(const struct c_flow *flow, uint16_t address, int offset,
                             bool is_lowest)
{
    return is_read_first(flow, address, C_IN_FRAME | (is_lowest ? C_AT_SP : 0), offset);
}

bool c_flow_is_leaving(const struct c_flow *flow, uint16_t address)
{
    for (int32_t at = address; is_within(flow, at);) {
        struct c_operation op = c_operation_at(flow->machine, (uint16_t)at);

        if (op.action == C_RETURN || op.action == C_JUMP_INDIRECT)
            return op.next < 0;
        if (!op.moves_stack && op.action != C_PUSH)
            return false;
        at = op.next;
    }
    return false;
}

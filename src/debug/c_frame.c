#include "debug/c_frame.h"

#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "debug/backtrace.h"
#include "debug/c_text.h"

enum {
    SAVED_IX = 2, /* bytes between a frame's base and its return address */
    POPPED_TO_READ = 8,
    PUSH_IX = 0xE5DD,
};

static bool belongs_to(const struct cdb_variable *v, const struct cdb_function *function)
{
    return v->function && strcmp(v->function, function->name) == 0 &&
           strcmp(v->module, function->module) == 0;
}

void c_frame_open(struct c_frame *frame, const struct machine *m, const struct cdb *cdb)
{
    const struct cdb_variable *variables = CDB_ITEMS(cdb->variables, cdb_variable);
    size_t count = CDB_COUNT(cdb->variables, cdb_variable);
    const struct cdb_function *function = cdb_function_at(cdb, m->cpu.pc);

    *frame = (struct c_frame){m, cdb, .line = cdb_line_at(cdb, m->cpu.pc)};
    if (!function || !cdb_line_at(cdb, function->start))
        return;
    frame->function = function;
    frame->first_line = cdb_line_at(cdb, function->start);
    frame->end_line = cdb_line_at(cdb, function->end - 1) + 1;
    c_flow_open(&frame->flow, m, cdb, function);
    frame->locals = allocate((count + 1) * sizeof(struct cdb_variable *));
    for (size_t i = 0; i < count; i++)
        if (belongs_to(&variables[i], function))
            frame->locals[frame->local_count++] = &variables[i];
}

void c_frame_close(struct c_frame *frame)
{
    c_flow_close(&frame->flow);
    bytes_free(&frame->text);
    free((void *)frame->locals);
}

/* Blocks */

/* Whether a block at that level or an outer one has opened after `block`, up to the PC's. */
static bool has_closed(const struct c_frame *frame, uint32_t block, uint32_t level)
{
    uint32_t now = frame->line->block;

    for (const struct cdb_line *l = frame->first_line + 1; l < frame->end_line; l++)
        if (l->block > block && l->block <= now && l->level <= level)
            return true;
    for (size_t i = 0; i < frame->local_count; i++) {
        const struct cdb_variable *v = frame->locals[i];

        if (v->block > block && v->block <= now && v->level <= level)
            return true;
    }
    return false;
}

bool c_frame_has(const struct c_frame *frame, const struct cdb_variable *variable)
{
    if (!frame->function || !belongs_to(variable, frame->function) || variable->is_spill)
        return false;
    return variable->level <= 1 || (frame->machine->cpu.pc != frame->function->start &&
                                    variable->block <= frame->line->block &&
                                    !has_closed(frame, variable->block, variable->level));
}

/* Parameters that come in registers */

/* They have the block 0, or the one before that of the function's body. */
static bool comes_in_registers(const struct c_frame *frame, const struct cdb_variable *v)
{
    uint32_t body = UINT32_MAX;

    if (v->level != 1 || v->storage == CDB_IN_MEMORY || v->offset > 0)
        return false;
    for (const struct cdb_line *l = frame->first_line; l < frame->end_line; l++)
        if (l > frame->first_line || l + 1 == frame->end_line)
            body = MIN(body, l->block);
    return v->block < body;
}

/*
 * The registers that bring a parameter, low byte first; or NULL. The first comes in A, HL or both
 * DE and HL, and a second in L or DE. sdcc lists the second before the first.
 */
static const uint8_t *arrival(const struct c_frame *frame, const struct cdb_variable *v)
{
    static const uint8_t a[] = {CDB_A};
    static const uint8_t de_hl[] = {CDB_E, CDB_D, CDB_L, CDB_H};
    const struct cdb_variable *listed[2] = {NULL, NULL};
    const uint8_t *hl = de_hl + 2;
    const uint8_t *way = NULL;
    uint32_t size = v->type.size;

    for (size_t i = 0, count = 0; i < frame->local_count && count < 2; i++)
        if (comes_in_registers(frame, frame->locals[i]))
            listed[count++] = frame->locals[i];
    if (v == listed[0] && listed[1])
        way = size == 1 ? hl : size == 2 ? de_hl : NULL;
    else if (v == listed[0] || v == listed[1])
        way = size == 1 ? a : size == 2 ? hl : size == 4 ? de_hl : NULL;
    return way && c_flow_is_live(&frame->flow, (uint16_t)frame->function->start, way[0]) ? way
                                                                                         : NULL;
}

static uint8_t register_value(const struct z80 *cpu, int which)
{
    const uint8_t values[CDB_REGISTERS] = {
        cpu->c, cpu->b, cpu->e, cpu->d, cpu->l, cpu->h, (uint8_t)cpu->iy, (uint8_t)(cpu->iy >> 8),
        cpu->a,
    };

    return values[which];
}

/* Copy what came in those registers, if every byte of it is still in some register. */
static bool find_arrived(const struct c_frame *frame, const uint8_t *way, struct c_object *object)
{
    const struct z80 *cpu = &frame->machine->cpu;
    const uint8_t *origins = c_flow_state(&frame->flow, cpu->pc)->origin;

    for (size_t i = 0; i < object->type.size; i++) {
        const uint8_t *holder = memchr(origins, way[i], CDB_REGISTERS);

        if (!holder)
            return false;
        object->copy[i] = register_value(cpu, (int)(holder - origins));
    }
    object->is_copy = true;
    return true;
}

static bool is_jumped_to(const struct machine *m, const struct cdb_function *function,
                         int32_t address)
{
    for (uint32_t at = function->start; at < function->end; at++)
        if (c_operation_at(m, (uint16_t)at).target == address)
            return true;
    return false;
}

uint16_t c_past_prologue(const struct machine *m, const struct cdb *cdb, uint16_t address)
{
    const struct cdb_function *function = cdb_function_at(cdb, address);
    const struct cdb_line *line = cdb_line_at(cdb, address);

    if (!function || function->start != address || !line)
        return address;

    /* A function with no prologue has its first statement's row at its very start too. */
    if (line > CDB_ITEMS(cdb->lines, cdb_line) && line[-1].address == address)
        return address;
    for (int32_t at = address; at < (int32_t)function->end;) {
        struct c_operation op = c_operation_at(m, (uint16_t)at);

        if (cdb_line_at(cdb, (uint32_t)at) != line)
            return is_jumped_to(m, function, at) ? address : (uint16_t)at;
        if (op.target >= 0 || op.next < 0 || op.action == C_CALL)
            break;
        at = op.next;
    }
    return address;
}

/* Whether none of the function's statements has finished. The first may store the parameters. */
static bool is_arriving(const struct c_frame *frame)
{
    const struct cdb_function *f = frame->function;
    uint16_t body = c_past_prologue(frame->machine, frame->cdb, (uint16_t)f->start);

    for (int32_t at = (int32_t)f->start; at != frame->machine->cpu.pc;) {
        struct c_operation op = c_operation_at(frame->machine, (uint16_t)at);

        if (op.target >= 0 || op.next < 0 || op.next > frame->machine->cpu.pc)
            return false;
        at = op.next;
    }
    return frame->line->address <= body;
}

static bool may_change(const struct c_frame *frame, const struct cdb_variable *v)
{
    return c_text_may_change(bytes_text(&frame->text), v->name);
}

/* Registers */

static bool shares_registers(const struct c_frame *frame, const struct cdb_variable *v)
{
    for (size_t i = 0; i < frame->local_count; i++) {
        const struct cdb_variable *other = frame->locals[i];

        if (other != v && other->storage == CDB_IN_REGISTERS && c_frame_has(frame, other) &&
            other->block > 0 && memchr(other->registers, v->registers[0], other->type.size))
            return true;
    }
    return false;
}

/* Two things are sure: a parameter that is just as it came, and a counter that is no other's. */
static void find_in_registers(const struct c_frame *frame, const struct cdb_variable *v,
                              const uint8_t *way, struct c_object *object)
{
    const struct z80 *cpu = &frame->machine->cpu;
    const struct c_state *state = c_flow_state(&frame->flow, cpu->pc);
    bool is_as_it_came = way;
    bool is_counter = v->block > 0 && !shares_registers(frame, v);
    bool is_unset = !way && v->block > 0;
    bool is_live = false;

    object->is_copy = true;
    for (size_t i = 0; i < v->type.size; i++) {
        uint8_t origin = state->origin[v->registers[i]];

        object->copy[i] = register_value(cpu, v->registers[i]);
        is_as_it_came = is_as_it_came && origin == way[i];
        is_counter = is_counter && origin == C_COUNTED;
        is_unset = is_unset && origin == v->registers[i];
        is_live = is_live || c_flow_is_live(&frame->flow, cpu->pc, v->registers[i]);
    }
    if (is_unset)
        object->unknown = "it has not been set yet";
    else if (is_live && (is_as_it_came || is_counter))
        return;
    else if (is_as_it_came)
        object->doubt = "it came as this, and its register is no longer in use";
    else if (is_live)
        object->doubt = "its register may be in other use";
    else
        object->unknown = "its register does not hold it here";
}

/* The stack */

static bool overlap(const struct cdb_variable *a, const struct cdb_variable *b)
{
    return a->storage == CDB_ON_STACK && a->offset < b->offset + (int32_t)b->type.size &&
           b->offset < a->offset + (int32_t)a->type.size;
}

/*
 * A variable that found no register has a spill at its own place. Other spills may share that, and
 * for a part of its life the variable may have a register after all.
 */
static void judge_place(const struct c_frame *frame, const struct cdb_variable *v,
                        struct c_object *object)
{
    size_t spills_here = 0;
    size_t others = 0;
    bool is_spilled = v->block == 0 && may_change(frame, v); /* 0 is a parameter's */
    bool is_lowest = true;

    for (size_t i = 0; i < frame->local_count; i++) {
        const struct cdb_variable *other = frame->locals[i];

        if (other == v || other->storage != CDB_ON_STACK || other->offset > 0)
            continue;
        others++;
        is_lowest = is_lowest && other->offset > v->offset - 2;
        if (overlap(other, v) && (other->is_spill || c_frame_has(frame, other)))
            spills_here++;
        if (other->is_spill && other->offset == v->offset && other->type.size == v->type.size)
            is_spilled = true;
    }
    if (frame->function->is_listed_twice && others > 0)
        object->unknown = "sdcc misplaces the locals of a function that initialises a static";
    else if (spills_here > (is_spilled ? 1 : 0))
        object->doubt = "its place on the stack may be in other use";
    else if (is_spilled &&
             !c_flow_is_live_in_frame(&frame->flow, frame->machine->cpu.pc, v->offset, is_lowest))
        object->doubt = "its place on the stack may be out of date";
}

/* sdcc may reach a parameter by popping the return address and then it, and pushing both again. */
static bool is_return_popped(const struct c_frame *frame)
{
    const struct z80 *cpu = &frame->machine->cpu;

    for (unsigned below = 1; frame->line->address != cpu->pc && below <= POPPED_TO_READ; below++)
        if (cpu->calls[(cpu->sp - below) % Z80_CALLS])
            return true;
    return false;
}

/* Where sdcc has chosen to do without a frame, its parameters' offsets still leave room for IX. */
static bool counts_saved_ix(const struct c_frame *frame, const struct cdb_variable *v)
{
    int32_t lowest = v->offset;

    if (frame->flow.uses_frame ||
        memory_peek_word(frame->machine, (uint16_t)frame->function->start) == PUSH_IX)
        return true;
    for (size_t i = 0; i < frame->local_count; i++)
        if (frame->locals[i]->storage == CDB_ON_STACK && frame->locals[i]->offset > 0)
            lowest = MIN(lowest, frame->locals[i]->offset);
    return lowest >= SAVED_IX + 2;
}

static bool find_base(const struct c_frame *frame, const struct cdb_variable *v, uint16_t *base)
{
    const struct machine *m = frame->machine;
    struct frame call;

    if (c_flow_state(&frame->flow, m->cpu.pc)->has_frame) {
        *base = m->cpu.ix;
        return true;
    }
    if (m->cpu.pc == frame->function->start)
        call.slot = m->cpu.sp;
    else if (is_return_popped(frame) || !backtrace_find(m, m->cpu.sp, &call))
        return false;
    *base = (uint16_t)(call.slot - (counts_saved_ix(frame, v) ? SAVED_IX : 0));
    return true;
}

/* At the start of its last line, it may have taken nothing down yet. */
static bool has_left(const struct c_frame *frame)
{
    uint16_t pc = frame->machine->cpu.pc;

    if (c_flow_state(&frame->flow, pc)->has_frame || !c_flow_is_leaving(&frame->flow, pc))
        return false;
    return frame->flow.uses_frame || frame->line->address != pc ||
           !c_operation_at(frame->machine, pc).moves_stack;
}

static void find_on_stack(const struct c_frame *frame, const struct cdb_variable *v,
                          struct c_object *object)
{
    const struct z80 *cpu = &frame->machine->cpu;
    uint16_t base;

    if (cpu->pc != frame->function->start && has_left(frame)) {
        object->unknown = "the function is returning";
    } else if (!find_base(frame, v, &base)) {
        object->unknown = "the function's return address is not on the stack";
    } else {
        object->address = (uint16_t)(base + v->offset);
        if ((int16_t)(object->address - cpu->sp) < 0)
            object->unknown = "the function has no room for it on the stack here";
        else if (v->offset < 0)
            judge_place(frame, v, object);
        else if (may_change(frame, v) && !is_arriving(frame) &&
                 !c_flow_is_live_in_frame(&frame->flow, cpu->pc, v->offset, false))
            object->doubt = "its place on the stack may be out of date";
    }
}

struct c_object c_frame_find(const struct c_frame *frame, const struct cdb_variable *variable)
{
    struct c_object object = {variable->type, .address = (uint16_t)variable->address};

    if (variable->storage == CDB_AT_PORT) {
        object.unknown = "it is a port, which \"in\" reads";
    } else if (variable->storage == CDB_IN_MEMORY) {
        object.unknown = variable->address == CDB_NO_ADDRESS ? "sdcc gives no address" : NULL;
    } else if (!c_flow_state(&frame->flow, frame->machine->cpu.pc)->is_reached) {
        object.unknown = "no path from the function's start is known to lead here";
    } else {
        const uint8_t *way = arrival(frame, variable);

        if (way && (is_arriving(frame) || !may_change(frame, variable)) &&
            find_arrived(frame, way, &object))
            return object;
        if (variable->storage == CDB_NOWHERE)
            object.unknown = "the compiler has done without it";
        else if (variable->storage == CDB_IN_REGISTERS)
            find_in_registers(frame, variable, way, &object);
        else
            find_on_stack(frame, variable, &object);
    }
    return object;
}

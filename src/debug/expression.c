#include "debug/expression.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "debug/expression_tree.h"
#include "debug/registers.h"

enum {
    VALUE_BITS = 64,
    MOST_EXPLAINED = 12,
};

struct evaluation {
    const struct expression *e;
    const struct machine *machine;
    const struct node *fault;   /* the first that has no value */
    struct input_bytes *inputs; /* NULL unless they are wanted */
};

static uint8_t read_input(struct evaluation *v, const uint8_t *at)
{
    if (v->inputs && v->inputs->count++ < MOST_INPUTS)
        v->inputs->byte[v->inputs->count - 1] = (struct input_byte){at, *at};
    return *at;
}

static int64_t read_register(struct evaluation *v, const struct reg *reg)
{
    const uint8_t *cpu = (const uint8_t *)&v->machine->cpu;

    read_input(v, cpu + reg->offset);
    if (reg->other_offset != reg->offset)
        read_input(v, cpu + reg->other_offset);
    return register_get(&v->machine->cpu, reg);
}

static int64_t read_memory(struct evaluation *v, int64_t address, unsigned size)
{
    const struct machine *m = v->machine;
    int64_t value = 0;

    read_input(v, &m->remaps);
    while (size-- > 0) {
        uint16_t at = (uint16_t)((uint64_t)address + size);

        value = value << 8 | read_input(v, &m->map.read[memory_page(at)][at % Z80_PAGE_SIZE]);
    }
    return value;
}

static int64_t read_time(struct evaluation *v)
{
    if (v->inputs)
        v->inputs->count = MOST_INPUTS + 1;
    return (int64_t)v->machine->cpu.t;
}

static int64_t fault_at(struct evaluation *v, const struct node *node)
{
    v->fault = v->fault ? v->fault : node;
    return 0;
}

/* Sums wrap, as they would in a register. */
static int64_t combine(struct evaluation *v, const struct node *node, int64_t a, int64_t b)
{
    switch (node->operation) {
    case OP_MULTIPLY: return (int64_t)((uint64_t)a * (uint64_t)b);
    case OP_DIVIDE:
        return b == 0 ? fault_at(v, node) : b == -1 ? (int64_t)(0 - (uint64_t)a) : a / b;
    case OP_REMAINDER: return b == 0 ? fault_at(v, node) : b == -1 ? 0 : a % b;
    case OP_ADD: return (int64_t)((uint64_t)a + (uint64_t)b);
    case OP_SUBTRACT: return (int64_t)((uint64_t)a - (uint64_t)b);
    case OP_LEFT: return b < 0 || b >= VALUE_BITS ? fault_at(v, node) : (int64_t)((uint64_t)a << b);
    case OP_RIGHT: return b < 0 || b >= VALUE_BITS ? fault_at(v, node) : a >> b;
    case OP_LESS: return a < b;
    case OP_AT_MOST: return a <= b;
    case OP_GREATER: return a > b;
    case OP_AT_LEAST: return a >= b;
    case OP_EQUAL: return a == b;
    case OP_UNEQUAL: return a != b;
    case OP_AND: return a & b;
    case OP_XOR: return a ^ b;
    default: return a | b;
    }
}

/* NOLINTBEGIN(misc-no-recursion): a tree has at most EXPRESSION_TERMS nodes */

static int64_t operate(struct evaluation *v, const struct node *node);

/* Most nodes are numbers and registers, which are not worth a call. */
static inline int64_t evaluate(struct evaluation *v, size_t index)
{
    const struct node *node = &v->e->node[index];

    if (node->operation <= OP_NAME)
        return node->value;
    if (node->operation == OP_REGISTER)
        return read_register(v, &registers[node->value]);
    return operate(v, node);
}

static int64_t operate(struct evaluation *v, const struct node *node)
{
    int64_t first = node->operation > OP_TIME ? evaluate(v, node->operand[0]) : node->value;

    if (node->operation >= OP_MULTIPLY && node->operation <= OP_OR)
        return combine(v, node, first, evaluate(v, node->operand[1]));
    switch (node->operation) {
    case OP_FLAG: return (read_input(v, &v->machine->cpu.f) & first) != 0;
    case OP_TIME: return read_time(v);
    case OP_BYTE: return read_memory(v, first, 1);
    case OP_WORD: return read_memory(v, first, 2);
    case OP_NEGATE: return (int64_t)(0 - (uint64_t)first);
    case OP_COMPLEMENT: return ~first;
    case OP_NOT: return !first;
    case OP_BOTH: return first && evaluate(v, node->operand[1]);
    case OP_EITHER: return first || evaluate(v, node->operand[1]);
    default: return evaluate(v, node->operand[first ? 1 : 2]);
    }
}

/* NOLINTEND(misc-no-recursion) */

bool expression_value(const struct expression *e, const struct machine *m, int64_t *value,
                      struct diag *diag)
{
    struct evaluation v = {e, m, NULL, NULL};

    *value = evaluate(&v, e->count - 1);
    return !v.fault ||
           expression_fail(e->text, e->node[v.fault->operand[1]].start, diag, "%s",
                           v.fault->operation <= OP_REMAINDER ? "division by zero"
                                                              : "a shift has to be by 0 to #63");
}

bool expression_holds(const struct expression *e, const struct machine *m,
                      struct input_bytes *inputs)
{
    struct evaluation v = {e, m, NULL, inputs};

    return evaluate(&v, e->count - 1) != 0 || v.fault;
}

bool expression_has_lines(const struct expression *e)
{
    for (size_t i = 0; i < e->count; i++)
        if (e->node[i].place.source)
            return true;
    return false;
}

bool expression_reads_registers(const struct expression *e)
{
    for (const struct node *node = e->node; node < e->node + e->count; node++) {
        const struct reg *reg = node->operation == OP_REGISTER ? &registers[node->value] : NULL;

        if (node->operation == OP_FLAG || (reg && reg->offset != offsetof(struct z80, pc) &&
                                           reg->offset != offsetof(struct z80, sp)))
            return true;
    }
    return false;
}

void value_append(struct bytes *text, int64_t value)
{
    uint64_t mask = value >= 0 || value < INT32_MIN ? UINT64_MAX
                    : value < INT16_MIN             ? UINT32_MAX
                                                    : UINT16_MAX;

    bytes_printf(text, "%04" PRIX64 " %" PRId64, (uint64_t)value & mask, value);
}

static bool is_worth_showing(const struct expression *e, size_t index)
{
    enum operation operation = e->node[index].operation;

    for (const struct node *user = e->node + index; user < e->node + e->count; user++)
        if (user->operation >= OP_LESS && user->operation <= OP_UNEQUAL &&
            (user->operand[0] == index || user->operand[1] == index))
            return operation != OP_NUMBER;
    return operation >= OP_REGISTER && operation <= OP_WORD;
}

void expression_explain(const struct expression *e, const struct machine *m, struct bytes *text)
{
    for (size_t i = 0, shown = 0; i < e->count && shown < MOST_EXPLAINED; i++) {
        const struct node *node = &e->node[i];
        struct evaluation v = {e, m, NULL, NULL};
        char *start = format_string("\n  %.*s is ", (int)MIN(node->end - node->start, 60),
                                    e->text + node->start);

        if (is_worth_showing(e, i) && !strstr(bytes_text(text), start)) {
            int64_t value = evaluate(&v, i);

            bytes_printf(text, "%s%s", start, v.fault ? "no number" : "");
            if (!v.fault)
                value_append(text, value);
            shown++;
        }
        free(start);
    }
}

const char *expression_text(const struct expression *e)
{
    return e->text;
}

void expression_free(struct expression *e)
{
    if (!e)
        return;
    free(e->text);
    free(e->node);
    free(e);
}

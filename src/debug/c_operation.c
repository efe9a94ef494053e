/* It is read from the disassembler's text, which needs no second table of opcodes. */
#include "debug/c_operation.h"

#include <stdio.h>
#include <string.h>

#include "board/memory.h"
#include "z80/disasm.h"

enum {
    A = 1 << CDB_A,
    B = 1 << CDB_B,
    BC = 3 << CDB_C,
    DE = 3 << CDB_E,
    HL = 3 << CDB_L,
    IY = 3 << CDB_IYL,
};

struct words {
    char mnemonic[Z80_TEXT_SIZE], first[Z80_TEXT_SIZE], second[Z80_TEXT_SIZE];
    int offset; /* from IX or IY */
};

/* Each word of the list has a space on either side. */
static bool is_among(const char *word, const char *list)
{
    char spaced[Z80_TEXT_SIZE + 2];

    snprintf(spaced, sizeof spaced, " %s ", word);
    return strstr(list, spaced);
}

static unsigned registers_named(const char *operand)
{
    static const struct {
        const char *name;
        unsigned registers;
    } names[] = {
        {"A", A},          {"B", B},          {"C", 1 << CDB_C},     {"D", 1 << CDB_D},
        {"E", 1 << CDB_E}, {"H", 1 << CDB_H}, {"L", 1 << CDB_L},     {"AF", A},
        {"BC", BC},        {"DE", DE},        {"IYL", 1 << CDB_IYL}, {"IYH", 1 << CDB_IYH},
        {"HL", HL},        {"IY", IY},
    };

    if (strncmp(operand, "(IX", 3) == 0)
        return C_IN_FRAME;
    if (strcmp(operand, "(SP)") == 0)
        return C_AT_SP;
    for (size_t i = 0; i < COUNT(names); i++)
        if (strcmp(operand, names[i].name) == 0)
            return names[i].registers;
    return 0;
}

static unsigned registers_pointing(const char *operand)
{
    char pair[3] = "";

    if (strcmp(operand, "(C)") == 0)
        return BC;
    return sscanf(operand, "(%2[A-Z]", pair) == 1 ? registers_named(pair) : 0;
}

static void describe_load(const struct words *w, struct c_operation *op)
{
    unsigned from = registers_named(w->second);

    op->writes = registers_named(w->first);
    op->reads |= from;
    if (from && op->writes && !((from | op->writes) & C_IN_FRAME))
        op->action = C_COPY;
    else if (w->second[0] >= '0' && w->second[0] <= '9')
        op->action = C_LOAD_CONSTANT;
    op->moves_stack = strcmp(w->first, "SP") == 0;
}

static void describe_work(const struct words *w, struct c_operation *op)
{
    unsigned first = registers_named(w->first);
    unsigned second = registers_named(w->second);
    const char *name = w->mnemonic;

    if (is_among(name, " LD IN ")) {
        describe_load(w, op);
    } else if (is_among(name, " PUSH ")) {
        op->action = C_PUSH;
        op->reads = first;
    } else if (is_among(name, " POP ")) {
        op->action = is_among(w->first, " IX ") ? C_DROP_FRAME : C_POP;
        op->writes = first;
        op->moves_stack = true;
    } else if (is_among(name, " CP BIT OUT ")) {
        op->reads |= first | second | (is_among(name, " CP ") ? A : 0);
    } else if (is_among(name, " AND OR XOR SUB CPL NEG DAA RLCA RRCA RLA RRA RLD RRD ")) {
        op->reads |= first == A && is_among(name, " XOR SUB ") ? 0 : first | A;
        op->writes = first == A && is_among(name, " AND OR ") ? 0 : A;
    } else if (is_among(name, " EXX LDI LDIR LDD LDDR CPI CPIR CPD CPDR INI INIR IND INDR OUTI "
                              "OTIR OUTD OTDR ")) {
        op->reads = op->writes = BC | HL | (is_among(name, " EXX LDI LDIR LDD LDDR ") ? DE : 0);
    } else {
        op->reads |= first | second;
        op->writes = is_among(name, " EX RES SET ") ? first | second : first;
        op->moves_stack = is_among(w->first, " SP ");
        if (op->moves_stack || first == C_AT_SP) {
            op->reads &= ~(unsigned)C_AT_SP;
            op->writes |= C_AT_SP;
        }
        if (is_among(name, " INC "))
            op->action = C_INCREMENT;
        else if (op->writes == (DE | HL))
            op->action = C_EXCHANGE;
        else if (is_among(w->first, " IX ") && is_among(w->second, " SP "))
            op->action = C_SET_FRAME;
    }
}

/* With --opt-code-size, a frame is set up by a routine that starts POP HL, PUSH IX. */
static bool sets_frame(const struct machine *m, uint16_t routine)
{
    return memory_peek(m, routine) == 0xE1 &&
           memory_peek_word(m, (uint16_t)(routine + 1)) == 0xE5DD;
}

static struct z80_instruction decode(const struct machine *m, uint16_t address, struct words *w)
{
    uint8_t bytes[Z80_LONGEST_INSTRUCTION];

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = memory_peek(m, (uint16_t)(address + i));

    struct z80_instruction decoded = z80_disassemble(bytes, address);
    *w = (struct words){.offset = (int8_t)bytes[2]};
    sscanf(decoded.text, "%23s %23[^,],%23s", w->mnemonic, w->first, w->second);
    return decoded;
}

unsigned c_operation_store(const struct machine *m, uint16_t *address)
{
    const struct z80 *cpu = &m->cpu;
    struct words w;
    struct z80_instruction decoded = decode(m, cpu->pc, &w);

    if (!is_among(w.mnemonic, " LD ") || w.first[0] != '(')
        return 0;
    switch (registers_pointing(w.first) | registers_named(w.first)) {
    case BC: *address = (uint16_t)(cpu->b << 8 | cpu->c); break;
    case DE: *address = (uint16_t)(cpu->d << 8 | cpu->e); break;
    case HL: *address = (uint16_t)(cpu->h << 8 | cpu->l); break;
    case IY: *address = (uint16_t)(cpu->iy + w.offset); break;
    case C_IN_FRAME: *address = (uint16_t)(cpu->ix + w.offset); break;
    default: *address = decoded.address; break;
    }
    return is_among(w.second, " BC DE HL IX IY SP ") ? 2 : 1;
}

struct c_operation c_operation_at(const struct machine *m, uint16_t address)
{
    struct words w;
    struct z80_instruction decoded = decode(m, address, &w);
    struct c_operation op = {.reads = registers_pointing(w.first) | registers_pointing(w.second),
                             .offset = w.offset,
                             .next = address + decoded.length,
                             .target = -1};
    if (decoded.flow == Z80_FLOW_CALL && sets_frame(m, decoded.address)) {
        op.action = C_SET_FRAME;
        op.writes = HL;
    } else if (decoded.flow == Z80_FLOW_CALL || decoded.flow == Z80_FLOW_RST) {
        op.action = C_CALL;
        op.writes = A | BC | DE | HL | IY;
    } else if (decoded.flow == Z80_FLOW_RETURN) {
        op.action = C_RETURN;
        op.next = w.first[0] ? op.next : -1;
    } else if (is_among(w.mnemonic, " DJNZ ")) {
        op.reads = op.writes = B;
        op.target = decoded.address;
    } else if (decoded.flow == Z80_FLOW_JUMP) {
        op.action = op.reads ? C_JUMP_INDIRECT : C_COMPUTE;
        op.target = op.reads ? -1 : decoded.address;
        op.next = w.second[0] ? op.next : -1;
    } else {
        describe_work(&w, &op);
    }
    return op;
}

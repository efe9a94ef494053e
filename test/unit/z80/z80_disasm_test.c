/* The disassembler, against the assembler on one side and the CPU on the other. */
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"
#include "z80/disasm.h"
#include "z80_rig.h"

extern char **environ;

enum {
    START = 0x1000,
    OPCODES = 7 * 256,
    DOCUMENTED_OPCODES = 696,
};

/* The nth of all opcodes, with `operand` and its neighbour for any further bytes. */
static bool make_opcode(uint8_t bytes[4], int n, uint8_t operand)
{
    static const uint8_t prefixes[] = {0xCB, 0xED, 0xDD, 0xFD};
    const uint8_t opcode = n % 256;
    const int page = n / 256;

    if (page == 0)
        memcpy(bytes, (const uint8_t[]){opcode, operand, operand + 1, 0}, 4);
    else if (page <= 4)
        memcpy(bytes, (const uint8_t[]){prefixes[page - 1], opcode, operand, operand + 1}, 4);
    else
        memcpy(bytes, (const uint8_t[]){prefixes[page - 3], 0xCB, operand, opcode}, 4);

    /* False if it is only the way into another page. */
    return page == 0 ? !memchr(prefixes, opcode, 4) : !((page == 3 || page == 4) && opcode == 0xCB);
}

static const uint8_t operands[] = {0x00, 0x09, 0x7F, 0x80, 0x9F, 0xFF};

static size_t assemble(char *source, char *binary, uint8_t *code, size_t size)
{
    char *arguments[] = {"pasmo", "--bin", source, binary, NULL};
    pid_t pasmo;
    int status;

    ck_assert_int_eq(posix_spawnp(&pasmo, "pasmo", NULL, NULL, arguments, environ), 0);
    ck_assert_int_eq(waitpid(pasmo, &status, 0), pasmo);
    ck_assert_msg(status == 0, "pasmo refuses %s", source);

    FILE *file = fopen(binary, "rb");

    ck_assert_ptr_nonnull(file);
    size = fread(code, 1, size, file);
    fclose(file);
    return size;
}

/* Of the undocumented ones, pasmo knows SLL and the halves of the index registers. */
static bool pasmo_knows(const struct z80_instruction *instruction)
{
    const char *text = instruction->text;

    return instruction->documented || strstr(text, "DEFB") || strstr(text, "IXH") ||
           strstr(text, "IXL") || strstr(text, "IYH") || strstr(text, "IYL") ||
           (strstr(text, "SLL") && !strchr(text, ','));
}

START_TEST(pasmo_gives_back_the_same_bytes)
{
    static uint8_t wanted[OPCODES * 4], got[OPCODES * 4];
    char source[] = "/tmp/disasm-XXXXXX";
    char binary[] = "/tmp/disasm-XXXXXX";
    FILE *file = fdopen(mkstemp(source), "w");
    size_t size = 0;
    int documented = 0;

    ck_assert(file && close(mkstemp(binary)) == 0);
    fprintf(file, " ORG %d\n", START);
    for (int n = 0; n < OPCODES; n++) {
        if (!make_opcode(&wanted[size], n, operands[_i]))
            continue;

        struct z80_instruction instruction = z80_disassemble(&wanted[size], START + size);

        documented += instruction.documented;
        if (pasmo_knows(&instruction)) {
            fprintf(file, " %s\n", instruction.text);
            size += instruction.length;
        }
    }
    ck_assert_int_eq(fclose(file), 0);

    size_t got_size = assemble(source, binary, got, sizeof got);

    remove(source);
    remove(binary);
    ck_assert_int_eq(documented, DOCUMENTED_OPCODES);
    ck_assert_uint_eq(got_size, size);
    for (size_t at = 0; at < size; at++)
        if (got[at] != wanted[at])
            ck_abort_msg("byte %zu is %02X, not %02X", at, got[at], wanted[at]);
}
END_TEST

static unsigned bytes_fetched;

static void note_fetch(struct z80_rig *rig)
{
    if (rig->reads > 0 && rig->address == START + bytes_fetched)
        bytes_fetched++;
}

static bool flow_agrees(const struct z80_instruction *instruction, const struct z80_rig *rig)
{
    const struct z80 *cpu = &rig->cpu;
    uint16_t next = START + instruction->length;
    bool pushed_next = cpu->sp == 0xFFFD && rig->memory[cpu->sp] == (next & 0xFF);
    bool at_target = instruction->operand == Z80_OPERAND_TARGET && cpu->pc == instruction->address;

    if (cpu->pc == next)
        return cpu->halted == (instruction->flow == Z80_FLOW_HALT);
    switch (instruction->flow) {
    case Z80_FLOW_JUMP: return cpu->sp == 0xFFFF && (at_target || !instruction->operand);
    case Z80_FLOW_CALL:
    case Z80_FLOW_RST: return pushed_next && at_target;
    case Z80_FLOW_RETURN: return cpu->sp == 0x0001;
    case Z80_FLOW_REPEAT: return cpu->pc == START;
    default: return false;
    }
}

/* With every flag clear and then every flag set, each conditional instruction goes both ways. */
START_TEST(length_and_flow_agree_with_the_cpu)
{
    static struct z80_rig rig;

    for (int n = 0; n < OPCODES; n++) {
        z80_rig_init(&rig);
        make_opcode(&rig.memory[START], n, 0x40);

        struct z80_instruction instruction = z80_disassemble(&rig.memory[START], START);

        z80_rig_map(&rig, START / Z80_PAGE_SIZE, false);
        rig.on_call = note_fetch;
        rig.cpu.pc = START;
        rig.cpu.f = _i ? 0xFF : 0x00;
        bytes_fetched = 0;
        z80_step(&rig.cpu);

        /* The CPU has to look at one more byte to know that a prefix is alone. */
        ck_assert_msg(instruction.length == bytes_fetched - rig.cpu.after_prefix,
                      "the length of %s", instruction.text);
        ck_assert_msg(flow_agrees(&instruction, &rig), "the flow of %s", instruction.text);
    }
}
END_TEST

static const struct {
    uint8_t bytes[4];
    enum z80_operand operand;
    const char *text, *with_symbol;
} examples[] = {
    {{0xCD, 0x80, 0x0C}, Z80_OPERAND_TARGET, "CALL 0C80H", "CALL name"},
    {{0x38, 0xFC}, Z80_OPERAND_TARGET, "JR C,0FFFEH", "JR C,name"},
    {{0xDF}, Z80_OPERAND_TARGET, "RST 18H", "RST name"},
    {{0xFD, 0x22, 0x00, 0xE0}, Z80_OPERAND_MEMORY, "LD (0E000H),IY", "LD (name),IY"},
    {{0x21, 0x01, 0x00}, Z80_OPERAND_CONSTANT, "LD HL,0001H", "LD HL,name"},
    {{0xDD, 0x36, 0xFE, 0xFF}, .text = "LD (IX-02H),0FFH"},
    {{0xDD, 0x66, 0x01}, .text = "LD H,(IX+01H)"},
    {{0xDD, 0x65}, .text = "LD IXH,IXL"},
    {{0xDD, 0xEB}, .text = "EX DE,HL"},
    {{0xFD, 0xCB, 0x80, 0xFC}, .text = "SET 7,(IY-80H),H"},
    {{0xFD, 0xCB, 0x05, 0x41}, .text = "BIT 0,(IY+05H)"},
    {{0xED, 0x70}, .text = "IN F,(C)"},
    {{0xED, 0x71}, .text = "OUT (C),0"},
    {{0xED, 0x6E}, .text = "IM 0"},
    {{0xED, 0xFF}, .text = "DEFB 0EDH,0FFH"},
    {{0xDD, 0xED, 0xB0}, .text = "DEFB 0DDH"},
};

START_TEST(reads_as_zilog_writes)
{
    struct z80_instruction instruction = z80_disassemble(examples[_i].bytes, 0x0000);
    char text[40];

    ck_assert_str_eq(instruction.text, examples[_i].text);
    ck_assert_int_eq(instruction.operand, examples[_i].operand);
    z80_text_with_symbol(text, sizeof text, &instruction, NULL);
    ck_assert_str_eq(text, examples[_i].text);
    z80_text_with_symbol(text, sizeof text, &instruction, "name");
    ck_assert_str_eq(text, examples[_i].operand ? examples[_i].with_symbol : examples[_i].text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, pasmo_gives_back_the_same_bytes, 0, sizeof operands);
    tcase_add_loop_test(tests, length_and_flow_agree_with_the_cpu, 0, 2);
    tcase_add_loop_test(tests, reads_as_zilog_writes, 0, sizeof examples / sizeof *examples);
}

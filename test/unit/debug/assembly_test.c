/*
 * The assembler takes back whatever the disassembly writes. z80_disasm_test.c ties that to pasmo.
 */
#include <string.h>

#include "board/memory.h"
#include "board/models.h"
#include "cards/cards.h"
#include "debug/assembly.h"
#include "debug/disassembly.h"
#include "suite.h"

enum {
    PLACE = 0x4000
};

static struct machine *m;
static struct names names;
static struct diag diag;

static void start(void)
{
    struct machine_config config = config_standard(&nascom2);
    const struct firmware *monitor = firmware_find("sys3");
    const struct firmware *basic = firmware_find("basic8k");

    m = config_build(&config);
    names = (struct names){.machine = m};
    memory_fit_rom(m, 0, monitor->data, monitor->size);
    memory_fit_rom(m, basic->address, basic->data, basic->size);
    machine_run(m, 100000);
}

static void finish(void)
{
    names_free(&names);
    machine_destroy(m);
}

/* The same text has to come back; and the same bytes, unless they are an unusual way to say it. */
static uint16_t check_at(uint16_t address)
{
    struct bytes line = {0};
    struct bytes code = {0};
    uint8_t bytes[Z80_LONGEST_INSTRUCTION];
    uint8_t again[Z80_LONGEST_INSTRUCTION] = {0};
    uint16_t next = disassembly_line(&names, address, &line);

    ck_assert_msg(assembly_line(&names, bytes_text(&line), address, &code, &diag), "%s",
                  diag.error);
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = memory_peek(m, (uint16_t)(address + i));

    struct z80_instruction in = z80_disassemble(bytes, address);
    if (in.documented || strstr(in.text, "DEFB")) {
        ck_assert_msg(code.size == (uint16_t)(next - address), "%s", bytes_text(&line));
        for (size_t i = 0; i < code.size; i++)
            ck_assert_msg(code.data[i] == memory_peek(m, (uint16_t)(address + i)), "%s",
                          bytes_text(&line));
    } else {
        memcpy(again, code.data, code.size);
        ck_assert_str_eq(z80_disassemble(again, address).text, in.text);
    }
    bytes_free(&code);
    bytes_free(&line);
    return next;
}

START_TEST(every_opcode_comes_back)
{
    static const uint8_t prefixes[][2] = {{0},    {0xCB},       {0xED},      {0xDD},
                                          {0xFD}, {0xDD, 0xCB}, {0xFD, 0xCB}};
    size_t length = strnlen((const char *)prefixes[_i], 2);
    uint64_t seed = (uint64_t)_i;

    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        for (size_t i = 0; i < 8; i++)
            memory_poke(m, (uint16_t)(PLACE + i),
                        i < length ? prefixes[_i][i] : (uint8_t)next_random(&seed));
        memory_poke(m, (uint16_t)(PLACE + length + (length == 2)), (uint8_t)opcode);
        check_at(PLACE);
    }
}
END_TEST

START_TEST(the_built_in_roms_come_back_with_their_names)
{
    for (uint16_t address = _i ? 0xE000 : 0; address < (_i ? 0xE800 : 0x700);)
        address = check_at(address);
}
END_TEST

static const struct {
    const char *line, *code; /* or a part of the error, which starts with ! */
} cases[] = {
    {"  ld  a , ( ix - 5 )  ; a comment, too", "\xDD\x7E\xFB"},
    {"loop: LD (IY+1+1),-1", "\xFD\x36\x02\xFF"},
    {"ld de,(1+2)*#258", "\x11\x06\x03"},
    {"cp ','", "\xFE,"},
    {"and a,b", "\xA0"},
    {"ex af,af'", "\x08"},
    {"djnz $", "\x10\xFE"},
    {"jp (ix)", "\xDD\xE9"},
    {"ld hl,(0FFFEh)", "\x2A\xFE\xFF"},
    {"defb 1,\"a,;\\r\",'b'", "\x01"
                              "a,;\rb"},
    {"dw 1234h", "\x34\x12"},
    {"scal 'A'", "\xDF"
                 "A"},
    {"ld a,100", "!out of range"},
    {"ld a,(ix+80)", "!out of range"},
    {"jr $+82", "!out of reach"},
    {"rcal $-7F", "!out of reach"},
    {"bit 8,a", "!out of range"},
    {"rst 9", "!out of range"},
    {"ld (bc),b", "!no such instruction"},
    {"ld a,b,c,d,e", "!no such instruction"},
    {"jp nowhere", "!\"nowhere\" is no number"},
    {"db 100", "!does not fit"},
};

START_TEST(it_takes_what_people_write)
{
    struct bytes code = {0};
    bool ok = assembly_line(&names, cases[_i].line, PLACE, &code, &diag);

    ck_assert_msg(ok == (cases[_i].code[0] != '!'), "%s: %s", cases[_i].line, diag.error);
    if (ok)
        ck_assert_str_eq(bytes_text(&code), cases[_i].code);
    else
        ck_assert_msg(strstr(diag.error, cases[_i].code + 1), "%s", diag.error);
    bytes_free(&code);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, start, finish);
    tcase_add_loop_test(tests, every_opcode_comes_back, 0, 7);
    tcase_add_loop_test(tests, the_built_in_roms_come_back_with_their_names, 0, 2);
    tcase_add_loop_test(tests, it_takes_what_people_write, 0, COUNT(cases));
}

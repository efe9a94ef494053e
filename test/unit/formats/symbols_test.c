/* Symbol files, and telling them and assembler source from other text. */
#include <string.h>

#include "formats/program/source.h"
#include "formats/program/symbols.h"
#include "suite.h"

#define SDCC_SYM "\fASxxxx Assembler V02.00\nSymbol Table\n  0 _main  00000F GR\n"

/* Each names 1000, and nothing at 0014. */
static const struct {
    const char *text, *name;
} listings[] = {
    {"00000000\tEQU 00014H\n0000000A\tEQU 01000H\nstart\t\tEQU 01000H\n", "start"},
    {"0>again: EQU 0x00000014\nstart.loop: EQU 0x00001000\n", "start.loop"},
    {"add:\tequ $1000\nret:\tequ $1001\n", "add"},
    {"sub = $1000 ; addr, local\nor = $1001 ; addr\n", "sub"},
    {"DEF EQU 01000H\n", "DEF"},
    {"DEF .__.ABS. 0x0\nDEF l__CODE 0x14\nDEF s__CODE 0x1000\nDEF C$a.c$1$0_0$2 0x1000\n"
     "DEF _main 0x1000\nLOAD a.ihx\n",
     "_main"},
    {"\fASxxxx Linker V03.00,  page 1.\nHexadecimal  [32-Bits]\n\nArea  Addr  Size\n"
     "_CODE  00001000  00000014 =  20. bytes (REL,CON)\n\n  Value  Global\n  -----  ------\n"
     "  00000014  l__CODE\n  00001000  s__CODE\n  00001000  _main   a\n",
     "_main"},
};

static const char *const sources[] = {
    " org 1000h\nstart: djnz start\n",
    "ROUT EQU 30H\nMRET EQU 5BH\nVRAM EQU 80AH\n\tRST ROUT\n",
    "0010 ; A GREETING\r0020       ORG £1000\r0030 START LD A,\"A\r0040  SCAL MRET ; DONE\r",
    "10 LOOP OUT (4),A\n20 JR LOOP\n",
    "START:\tMVI\tA,1 SHL 2\n\tOUT\t4\n\tJMP\tSTART\n\tEND\n",
    "\t.area _CODE\n_main::\n00101$:\n\tld\thl, #0x1000\n\tjr\t00101$\n",
    " org $c80\n defm 'two words; or three'\n",
};

static const char *const others[] = {
    "",
    "10 PRINT \"HELLO\"\n20 GOTO 10\n",
    "10 OUT 4,1\n20 OUT 4,0\n30 END\n",
    "10 SET(1,2)\n20 SET (3,4)\n",
    "10 REM ADD\n20 REM CALL HOME\n30 END\n",
    "10 A=1\n20 B=2\n",
    "1000 DB 00 DB 01 DB 02 DB 03\n1008 CC 00\n1010 DB 01\n",
    ":0210000010FEE0\n:00000001FF\n",
    "Set the switch and\ncall the routine, or\nadd a card\nin time.\n",
    "cyls = 80\nheads = 2\nsecs = 10\n",
};

static bool passes(bool (*recognise)(const struct bytes *), const char *text)
{
    struct bytes file = {0};

    bytes_append(&file, text, strlen(text));

    bool passed = recognise(&file);
    bytes_free(&file);
    return passed;
}

static void refused(const char *text, const char *cause)
{
    struct symbols table = {0};
    struct diag diag = {0};

    ck_assert(!symbols_parse(&table, "x", (const uint8_t *)text, strlen(text), &diag));
    ck_assert_msg(strstr(diag.error, cause), "%s", diag.error);
    ck_assert_uint_eq(table.count, 0);
}

START_TEST(each_assemblers_listing_is_read)
{
    const char *text = listings[_i].text;
    struct symbols table = {0};
    struct diag diag = {0};

    ck_assert(passes(symbols_recognise, text));
    ck_assert(!passes(source_recognise, text));
    ck_assert_msg(symbols_parse(&table, "x", (const uint8_t *)text, strlen(text), &diag), "%s",
                  diag.error);
    ck_assert_pstr_eq(symbols_name(&table, 0x1000), listings[_i].name);
    ck_assert_ptr_null(symbols_name(&table, 0x14));
    symbols_free(&table);
}
END_TEST

START_TEST(source_is_named)
{
    ck_assert(passes(source_recognise, sources[_i]));
    ck_assert(!passes(symbols_recognise, sources[_i]));
    refused(sources[_i], "x: it is assembler source");
}
END_TEST

START_TEST(other_text_is_neither)
{
    ck_assert(!passes(source_recognise, others[_i]));
    ck_assert(!passes(symbols_recognise, others[_i]));
}
END_TEST

START_TEST(a_file_that_will_not_do_is_known_and_refused_with_its_cause)
{
    const char *damaged = "a EQU 1\nb EQU 2\nc EQU\n";

    ck_assert(passes(symbols_recognise, damaged));
    refused(damaged, "x:3: expected NAME EQU VALUE");
    refused("DEF _main 0x1000\nDEF _f\n", "x:2: expected DEF NAME VALUE");
    ck_assert(passes(symbols_recognise, SDCC_SYM));
    refused(SDCC_SYM, "use its .noi or .map");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_assemblers_listing_is_read, 0, COUNT(listings));
    tcase_add_loop_test(tests, source_is_named, 0, COUNT(sources));
    tcase_add_loop_test(tests, other_text_is_neither, 0, COUNT(others));
    tcase_add_test(tests, a_file_that_will_not_do_is_known_and_refused_with_its_cause);
}

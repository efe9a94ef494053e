/* Each reader of lines, on what its tool made of one program. See test/samples/lines/README.md. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/lines/readers.h"
#include "formats/open/recognise.h"
#include "formats/program/ihex.h"
#include "suite.h"

#define SAMPLES "test/samples/lines/"

enum {
    LD_HL = 0x21,
    INSTRUCTIONS = 16,
    REPEATED = 0x2003,
};

/* Tools differ on whether a REPT's code is of its first line, its body or its end. */
static const struct {
    const char *path;
    unsigned repeat_line;
    bool has_bytes, has_labels, has_constants;
} samples[] = {
    {SAMPLES "pasmo/m.lst", 35, true, true, true},
    {SAMPLES "z80asm/m.lst", 35, true, true, false},
    {SAMPLES "sjasmplus/m.sld", 35, false, true, true},
    {SAMPLES "sjasmplus/m.lst", 35, true, true, false},
    {SAMPLES "zmac/m.lst", 34, true, true, true},
    {SAMPLES "zmac/m.bds", 34, true, true, true},
    {SAMPLES "z88dk/m.map", 36, false, true, true},
    {SAMPLES "gnu/m.stabs", 33, false, false, false},
};

static const char *const compiled[] = {SAMPLES "sdcc/m.noi", SAMPLES "sdcc/m.cdb",
                                       SAMPLES "sdcc/m.rst"};
static const char *const unlinked[] = {SAMPLES "sdcc/m.lst", SAMPLES "z88dk/m.lis",
                                       SAMPLES "gnu/m.lst"};

/* A row is put in place of the one that has `old`. */
static const struct {
    const char *path, *old, *new, *message;
} damages[] = {
    {SAMPLES "pasmo/m.lst", "1000:210E00", "1000:21?E00", "m.lst:8: expected bytes"},
    {SAMPLES "pasmo/m.lst", "label alone", "label other", "m.lst:9: it does not match"},
    {SAMPLES "pasmo/m.lst", "Emiting", "       ", "cut short"},
    {SAMPLES "z80asm/m.lst", "1000 21", "10?0 21", "m.lst:15: expected an address"},
    {SAMPLES "z80asm/m.lst", "# End of file m.asm", "#                  ", "cut short"},
    {SAMPLES "sjasmplus/m.sld", "|4099|T|", "|????|T|", "expected an address"},
    {SAMPLES "sjasmplus/m.lst", "1003 21", "10?3 21", "expected an address"},
    {SAMPLES "zmac/m.bds", "1003 1003 d", "10?3 1003 d", "expected an address"},
    {SAMPLES "z88dk/m.map", "$1003", "$10?3", "expected a number"},
    {SAMPLES "sdcc/m.cdb", ":1002", ":10?2", "expected L:NAME:ADDRESS"},
    {SAMPLES "sdcc/m.noi", "0x1002", "0x10?2", "expected DEF"},
    {SAMPLES "gnu/m.nm", "00002000", "0000?000", "expected a value"},
    {SAMPLES "gnu/m.stabs", "00001003", "000010?3", "expected a line and an address"},
};

static struct debug_file info;
static struct diag diag;
static char warning[DIAG_SIZE];

static void note_warning(void *context, const char *text)
{
    if (!strstr(text, "newer than")) /* as a checkout may leave it */
        snprintf(context, DIAG_SIZE, "%s", text);
}

static bool read_changed(const char *path, const char *old, const char *new)
{
    struct bytes file = {0};

    diag = (struct diag){.warn = note_warning, .context = warning};
    *warning = '\0';
    ck_assert_msg(file_read(path, &file, &diag), "%s", diag.error);

    char *place = strstr((char *)file.data, old);
    ck_assert_ptr_nonnull(place);
    memcpy(place, new, strlen(old));
    ck_assert_int_eq(file_recognise(&file, file.size), FILE_SYMBOLS);

    bool ok = debug_file_read(&info, path, &file, &diag);
    bytes_free(&file);
    return ok;
}

static void read_sample(const char *path)
{
    ck_assert_msg(read_changed(path, "", ""), "%s", diag.error);
    ck_assert_str_eq(warning, "");
}

static void expect_line(uint16_t address, const char *file, unsigned line)
{
    const struct span *span = lines_at(&info.lines, address);
    uint64_t size;

    ck_assert_msg(span, "%04X has no line", address);
    ck_assert_str_eq(base_name(info.lines.files[span->file]), file);
    ck_assert_uint_eq(span->line, line);
    ck_assert(file_glimpse(info.lines.files[span->file], (uint8_t[1]){0}, 1, &size));
}

static void expect_label(const char *name, uint16_t value)
{
    ck_assert_pstr_eq(symbols_below(&info.symbols, value)->name, name);
    ck_assert_uint_eq(symbols_below(&info.symbols, value)->value, value);
}

START_TEST(every_instruction_has_its_line)
{
    static const char *const files[] = {"m.asm", "i.asm", "k.asm"};
    static struct program code;
    struct bytes hex = {0};
    unsigned count = 0;

    read_sample(samples[_i].path);
    memset(&code, 0, sizeof code);
    ck_assert(file_read(SAMPLES "pasmo/m.hex", &hex, &diag) && ihex_parse("", &hex, &code, &diag));
    for (uint32_t at = code.start; at < code.end; at++) {
        if (code.data[at] != LD_HL)
            continue;
        expect_line((uint16_t)at, files[get_word(&code.data[at + 1]) / 1000],
                    get_word(&code.data[at + 1]) % 1000);
        ck_assert(!lines_at(&info.lines, (uint16_t)at)->is_data);
        if (samples[_i].has_bytes) {
            ck_assert_mem_eq(&info.code->data[at], &code.data[at], 3);
            ck_assert_uint_gt(info.code->row[at], 0);
        }
        at += 2;
        count++;
    }
    ck_assert_uint_eq(count, INSTRUCTIONS);
    expect_line(REPEATED, "m.asm", samples[_i].repeat_line);
    ck_assert_ptr_null(lines_at(&info.lines, 0x1800));
    bytes_free(&hex);
    debug_file_free(&info);
}
END_TEST

START_TEST(labels_are_told_from_constants)
{
    read_sample(samples[_i].has_labels ? samples[_i].path : SAMPLES "gnu/m.nm");
    expect_label("start", 0x1000);
    expect_label("alone", 0x1003);
    expect_label("sub1", 0x1018);
    expect_label("last", 0x2000);
    ck_assert_str_eq(symbols_below(&info.symbols, 0x1016)->name, "twice");
    ck_assert_ptr_null(symbols_below(&info.symbols, 0x0FFF));
    if (samples[_i].has_constants)
        ck_assert_pstr_eq(symbols_name(&info.symbols, 3), "COUNT");
    debug_file_free(&info);
}
END_TEST

START_TEST(c_has_every_address_of_a_line)
{
    read_sample(compiled[_i]);
    expect_line(0x1000, "twice.h", 3);
    expect_line(0x1002, "m.c", 4);
    expect_line(0x1018, "m.c", 7);
    expect_line(0x101C, "m.c", 8);
    expect_line(0x1026, "m.c", 9);
    expect_line(0x103D, "m.c", 8);
    expect_line(0x1040, "m.c", 10);
    ck_assert_ptr_null(lines_at(&info.lines, 0x100B));
    ck_assert_ptr_null(lines_at(&info.lines, 0x1041));
    ck_assert_ptr_nonnull(strstr(symbols_name(&info.symbols, 0x1002), "swap"));
    for (size_t i = 0; i < info.symbols.count; i++)
        ck_assert_ptr_null(strchr(info.symbols.symbol[i].name, '$'));
    debug_file_free(&info);
}
END_TEST

START_TEST(declarations_are_handed_on)
{
    uint32_t address = 0;

    read_sample(SAMPLES "sdcc/m.cdb");

    const struct cdb_variable *variables = CDB_ITEMS(info.declarations.variables, cdb_variable);
    for (size_t i = 0; i < CDB_COUNT(info.declarations.variables, cdb_variable); i++)
        if (strcmp(variables[i].name, "count") == 0)
            address = variables[i].address;
    ck_assert_uint_eq(address, 0x2000);
    debug_file_free(&info);
}
END_TEST

START_TEST(an_unlinked_listing_is_refused)
{
    ck_assert(!read_changed(unlinked[_i], "", ""));
    ck_assert_msg(strstr(diag.error, "it is not linked"), "%s", diag.error);
}
END_TEST

START_TEST(unlinked_symbols_are_warned_of)
{
    ck_assert(read_changed(SAMPLES "z88dk/m.sym", "", ""));
    ck_assert_ptr_nonnull(strstr(warning, "it is not linked"));
    ck_assert_uint_eq(info.lines.count, 0);
    debug_file_free(&info);
}
END_TEST

START_TEST(damage_is_told_with_its_row)
{
    bool ok = read_changed(damages[_i].path, damages[_i].old, damages[_i].new);
    const char *message = ok ? warning : diag.error;

    ck_assert_msg(strstr(message, damages[_i].message), "%s", message);
    ck_assert_uint_gt(strtoul(message + strlen(damages[_i].path) + strlen(":"), NULL, 10), 0);
    debug_file_free(&info);
}
END_TEST

/* As a paste or an editor may leave it. */
START_TEST(blanks_and_line_endings_make_no_difference)
{
    struct bytes file = {0};
    struct bytes pasted = {0};
    struct debug_file same;

    read_sample(samples[_i].path);
    ck_assert(file_read(samples[_i].path, &file, &diag));
    for (const char *c = bytes_text(&file); *c; c++) {
        if (*c == '\n')
            bytes_printf(&pasted, "  \r\n");
        else if (*c == ' ')
            bytes_push_utf8(&pasted, 0xA0);
        else if (*c != '\r')
            bytes_push(&pasted, (uint8_t)*c);
    }
    ck_assert_msg(debug_file_read(&same, samples[_i].path, &pasted, &diag), "%s", diag.error);
    ck_assert_uint_eq(same.symbols.count, info.symbols.count);
    ck_assert_uint_eq(same.lines.count, info.lines.count);
    for (size_t i = 0; i < same.lines.count; i++)
        ck_assert_uint_eq(same.lines.spans[i].line, info.lines.spans[i].line);
    bytes_free(&file);
    bytes_free(&pasted);
    debug_file_free(&same);
    debug_file_free(&info);
}
END_TEST

START_TEST(other_text_is_no_listing)
{
    struct bytes file = {0};

    bytes_printf(&file,
                 "DEF FNA$(X)=STR$(X)\n10 L:A$=1\n1000 DB 00 DB 01\n# File a.txt\n10:15 a\n");
    ck_assert(!debug_file_recognise(&file));
    bytes_free(&file);
}
END_TEST

START_TEST(a_name_has_no_control_codes)
{
    ck_assert(read_changed(SAMPLES "sjasmplus/m.lst", "opened: m.asm", "opened: \033[2J\a"));
    ck_assert_str_eq(base_name(info.lines.files[0]), "?[2J?");
    debug_file_free(&info);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_instruction_has_its_line, 0, COUNT(samples));
    tcase_add_loop_test(tests, labels_are_told_from_constants, 0, COUNT(samples));
    tcase_add_loop_test(tests, c_has_every_address_of_a_line, 0, COUNT(compiled));
    tcase_add_test(tests, declarations_are_handed_on);
    tcase_add_loop_test(tests, an_unlinked_listing_is_refused, 0, COUNT(unlinked));
    tcase_add_test(tests, unlinked_symbols_are_warned_of);
    tcase_add_loop_test(tests, damage_is_told_with_its_row, 0, COUNT(damages));
    tcase_add_loop_test(tests, blanks_and_line_endings_make_no_difference, 0, COUNT(samples));
    tcase_add_test(tests, other_text_is_no_listing);
    tcase_add_test(tests, a_name_has_no_control_codes);
}

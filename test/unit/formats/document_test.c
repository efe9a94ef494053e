/* Telling documents, dumps of BASIC and the programs of disk systems from other code. */
#include "formats/program/document.h"

#include <string.h>

#include "formats/program/basic_program.h"
#include "formats/program/system_program.h"
#include "formats/tape/cas.h"
#include "formats/tape/document_tape.h"
#include "suite.h"

#define DATA(text) (const uint8_t *)(text), sizeof(text) - 1

static struct program program;

static const struct sample {
    const char *title;
    uint16_t address;
    const uint8_t *data;
    size_t size;
} samples[] = {
    {"ZEAP source", 0x2000, DATA("\x0D\0\0\0\0\x10\0 NOP\0\xFF")},
    {"ZEAP source", 0x8123, DATA("\x0E\0\2\0\0\x10\0X RET\0\xFF\x80\x0C")},
    {"ZEAP 1 source", 0x1B0D, DATA("\x18\x1B\0\x10\0 NOP\0\xFF")},
    {"Compass source", 0x1000, DATA("\1;Hi\0\xB7#C80\0GO\xE0\0\xE0\0\xEC\0\0\x12\x34")},
    {"NASPEN text", 0x101A, DATA("\x26\x10\0\0\0\0Hi\ryo \xFF")},
    {"ZEN source", 0x2800, DATA("ORG 0C80H\r\nGO:RET\rEND\r\r\n")},
    {"plain text", 0x3000, DATA("One\r two\rthree\rfour\r\0\0\0")},

    {NULL, 0x2000, DATA("\x0D\0\0\0\0\x1A\0 NOP\0\xFF")}, /* a number that is not BCD */
    {NULL, 0x2000, DATA("\x0C\0\0\0\0\x10\0 NOP\0\xFF")}, /* the wrong length */
    {NULL, 0xFFFE, DATA("\x0D\0")},
    {NULL, 0x1000, DATA("\1\xFF\0\xC9\0\0\0\0")},                  /* LD BC,00FF */
    {NULL, 0x1000, DATA("\xEFOne\rtwo\rthree\rfour\r\0\xDF\x5B")}, /* code that is mostly text */
    {NULL, 0x1000, DATA("One\rtwo\rthree\rfour\r\xDF\x5B")},
};

static void put(uint16_t address, const uint8_t *data, size_t size)
{
    ck_assert(program_add(&program, address, data, size));
}

static void empty(void)
{
    memset(&program, 0, sizeof program);
}

static const char *title_of(const struct document_type *type)
{
    return type ? type->title : NULL;
}

START_TEST(a_document_is_known_by_its_structure)
{
    empty();
    put(samples[_i].address, samples[_i].data, samples[_i].size);
    ck_assert_pstr_eq(title_of(document_recognise(&program)), samples[_i].title);
}
END_TEST

START_TEST(a_document_with_code_before_or_behind_it_is_a_program)
{
    const struct sample *s = &samples[_i];

    empty();
    put(s->address, s->data, s->size);
    put(0x0C80, DATA("\xDF\x5B"));
    ck_assert_ptr_null(document_recognise(&program));

    empty();
    if (s->title) {
        put(s->address, s->data, s->size);
        put(0x9000, DATA("\xDF\x5B"));
        ck_assert_ptr_null(document_recognise(&program));
    }
}
END_TEST

static const char *title_of_tape(struct bytes *tape, const uint8_t *rest, size_t size)
{
    bytes_append(tape, rest, size);

    const char *title = title_of(document_recognise_tape(tape));
    bytes_free(tape);
    return title;
}

START_TEST(a_tape_without_addresses_is_known_by_its_mark)
{
    struct bytes tape = {0};

    ck_assert_pstr_eq(title_of_tape(&tape, DATA("\0\0\xFF\xFF\xFF\xFFT\r\x20\0\x1B\x1B\x1B")),
                      "NAP source");
    ck_assert_pstr_eq(title_of_tape(&tape, DATA("\1\1\1\x10\x82\x10\x82\x10\x82\x10\x82T")),
                      "ZEN source");
    bytes_append(&tape, DATA("\0\0\xAA\xAA\xAA\xAAPROG\r"));
    cas_write(&tape, 0, DATA("BEGIN END."));
    ck_assert_pstr_eq(title_of_tape(&tape, DATA("\0")), "BLS Pascal source");
    cas_write(&tape, 0x1000, DATA("\xDF\x5B"));
    ck_assert_ptr_null(title_of_tape(&tape, DATA("\0")));
}
END_TEST

/* 10 PRINT, or 10 USR, in a dump from `start` to 1200. */
static void make_dump(uint16_t start, bool calls_usr)
{
    empty();
    put(start, (const uint8_t[0x600]){0}, 0x1200U - start);
    if (start <= 0x1000)
        put(0x1000, DATA("\xC3\x00\xE1\xC3\x00\xE2"));
    put(BASIC_PROGRAM_END, DATA("\x02\x11"));
    put(BASIC_TEXT, DATA("\x00\x11\x0A\0\x9E\0\0\0"));
    if (calls_usr)
        put(BASIC_TEXT + BASIC_LINE_HEADER, DATA("\xB9"));
}

START_TEST(a_dump_of_basic_loses_its_pointers_into_the_rom)
{
    static const uint16_t starts[] = {0x0C80, 0x1000, 0x105A, BASIC_PROGRAM_END};

    for (size_t i = 0; i < COUNT(starts); i++) {
        make_dump(starts[i], false);
        ck_assert(basic_program_of_dump(&program));
        ck_assert_uint_eq(get_word(program.data + BASIC_PROGRAM_END), 0x1102);
        ck_assert_mem_eq(program.data + BASIC_TEXT, "\x00\x11\x0A\0\x9E\0\0\0", 8);
        ck_assert_ptr_null(memchr(program.present + 0x1000, true, BASIC_PROGRAM_END - 0x1000));
    }
}
END_TEST

START_TEST(a_dump_of_basic_keeps_its_code_and_what_shelters_it)
{
    make_dump(0x0C80, true);
    put(0x0C80, DATA("\x3C\xC9"));
    put(0x1004, DATA("\x00\x30"));
    put(0x105A, DATA("\xCD\x2F"));
    put(0x10AF, DATA("\xFF\x2F"));
    put(0x2FC0, DATA("stack"));
    put(0x3000, DATA("\x3D\xC9"));
    ck_assert(basic_program_of_dump(&program));
    ck_assert_uint_eq(program.data[0x0C80], 0x3C);
    ck_assert_uint_eq(program.data[0x3000], 0x3D);
    ck_assert_uint_eq(get_word(program.data + 0x1004), 0x3000);
    ck_assert_uint_eq(get_word(program.data + 0x105A), 0x2FCD);
    ck_assert_uint_eq(get_word(program.data + 0x10AF), 0x2FFF);
    ck_assert(!program.present[0x2FC0]);
}
END_TEST

START_TEST(code_with_a_stale_workspace_is_not_basic)
{
    make_dump(0x0C80, false);
    put(0x0C80, DATA("\xDF\x5B"));
    ck_assert(!basic_program_of_dump(&program));

    make_dump(0x1000, false);
    put(0x1000, DATA("\xC3\x80\x11"));
    ck_assert(!basic_program_of_dump(&program));

    make_dump(0x1000, true);
    program.has_entry = true;
    program.entry = 0x1180;
    ck_assert(!basic_program_of_dump(&program));

    make_dump(0x1000, false);
    put(BASIC_TEXT, DATA("\x01"));
    ck_assert(!basic_program_of_dump(&program));
    ck_assert(program.present[0x1000]);
}
END_TEST

/* Padded to a sector. */
static enum system_program system_of(const uint8_t *code, size_t size)
{
    uint8_t sector[256] = {0};

    memcpy(sector, code, size);
    return system_program_recognise(&(struct bytes){.data = sector, .size = sizeof sector});
}

START_TEST(a_disk_systems_program_is_known_by_its_calls)
{
    ck_assert_int_eq(system_of(DATA("\x0E\x09\xCD\x05\0\xCD\x20\x01\xC9")), CPM_PROGRAM);
    ck_assert_int_eq(system_of(DATA("\xDF\x85\xDF\x8A\xDF\x5B")), POLYDOS_PROGRAM);
    ck_assert_int_eq(system_of(DATA("Demo\xDF\x85\xDF\x8A\xDF\x81\xC9")), POLYDOS_OVERLAY);
    ck_assert_int_eq(system_of(DATA("\xCD\x20\x10\xCD\x30\x10\xC3\x05\0")), NO_SYSTEM_PROGRAM);
    ck_assert_int_eq(system_of(DATA("\x21\xDF\x85\x22\xDF\x85")), NO_SYSTEM_PROGRAM);
    ck_assert_int_eq(system_of(DATA("\xDF\x7B\xDF\x68\xDF\x5B")), NO_SYSTEM_PROGRAM);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_document_is_known_by_its_structure, 0, COUNT(samples));
    tcase_add_loop_test(tests, a_document_with_code_before_or_behind_it_is_a_program, 0,
                        COUNT(samples));
    tcase_add_test(tests, a_tape_without_addresses_is_known_by_its_mark);
    tcase_add_test(tests, a_dump_of_basic_loses_its_pointers_into_the_rom);
    tcase_add_test(tests, a_dump_of_basic_keeps_its_code_and_what_shelters_it);
    tcase_add_test(tests, code_with_a_stale_workspace_is_not_basic);
    tcase_add_test(tests, a_disk_systems_program_is_known_by_its_calls);
}

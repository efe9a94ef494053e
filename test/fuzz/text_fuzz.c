/* Hex text, Intel hex, BASIC listings and assembler source. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "formats/program/basic_program.h"
#include "formats/program/basic_renumber.h"
#include "formats/program/basic_text.h"
#include "formats/program/ihex.h"
#include "formats/program/nas.h"
#include "formats/program/source.h"
#include "fuzz.h"

/* Whatever the bytes of a program, its listing has to give the same lines. */
static void list_and_read_back(const struct bytes *text)
{
    struct program *program = allocate(sizeof *program);
    struct bytes listing = {0};
    struct bytes again = {0};
    struct diag diag = {0};
    struct basic_line line;

    if (basic_next_line(text, &(size_t){0}, &line) && basic_program_of(text, program)) {
        basic_program_settle(program);
        basic_text_write(&listing, text);
        assert(basic_text_parse("listing", &listing, &again, &diag));
        assert(again.size == text->size && basic_text_crc(&again) == basic_text_crc(text));
    }
    bytes_free(&again);
    bytes_free(&listing);
    free(program);
}

/* A program that can be renumbered can be again, and the way there makes no difference. */
static void renumber(const struct bytes *text, struct numbering detour)
{
    const struct numbering plain = {0, 1};
    struct bytes direct = {0};
    struct bytes halfway = {0};
    struct bytes indirect = {0};
    struct diag diag = {0};
    size_t room = PROGRAM_SPACE - BASIC_TEXT;

    if (basic_renumber(text, plain, room, &direct, &diag) &&
        basic_renumber(text, detour, room, &halfway, &diag)) {
        assert(basic_renumber(&halfway, plain, room, &indirect, &diag));
        assert(indirect.size == direct.size && !memcmp(indirect.data, direct.data, direct.size));
    }
    bytes_free(&direct);
    bytes_free(&halfway);
    bytes_free(&indirect);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes file = fuzz_bytes(data, size);
    struct program *program = allocate(sizeof *program);
    struct bytes lines = {0};
    struct diag diag = {0};

    if (ihex_recognise(&file))
        ihex_parse("file", &file, program, &diag);
    if (nas_recognise(&file) && nas_parse("file", &file, program, &diag))
        program_move(program, (uint16_t)size);
    basic_text_recognise(&file);
    if (basic_text_parse("file", &file, &lines, &diag)) {
        list_and_read_back(&lines);
        renumber(&lines, (struct numbering){(uint32_t)size, 7});
    }
    renumber(&file, (struct numbering){1000, 10});
    list_and_read_back(&file);
    source_recognise(&file);
    bytes_free(&lines);
    bytes_free(&file);
    free(program);
    return 0;
}

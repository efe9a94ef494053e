/* Hex text, Intel hex, BASIC listings and assembler source. */
#include <assert.h>
#include <stdlib.h>

#include "formats/program/basic_program.h"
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
    if (basic_text_recognise(&file) && basic_text_parse("file", &file, &lines, &diag))
        list_and_read_back(&lines);
    list_and_read_back(&file);
    source_recognise(&file);
    bytes_free(&lines);
    bytes_free(&file);
    free(program);
    return 0;
}

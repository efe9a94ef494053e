#include "fuzz.h"

#include <string.h>

#include "formats/program/basic_program.h"
#include "formats/program/document.h"
#include "formats/program/system_program.h"
#include "formats/tape/document_tape.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct program program;
    struct bytes file = fuzz_bytes(data, size);
    struct bytes text = {0};
    const size_t addresses[] = {0x1000, 0x101A, BASIC_TEXT, PROGRAM_SPACE - size};

    document_recognise_tape(&file);
    document_tape_text(&file, &text, &(struct diag){0});
    system_program_recognise(&file);
    for (size_t i = 0; i < COUNT(addresses); i++) {
        memset(&program, 0, sizeof program);
        program_add(&program, (uint32_t)addresses[i], data, size);
        document_text(&program, false, &text);
        document_text(&program, true, &text);
        document_plain_text(&program, &text);
        basic_text_salvage(&program, &text);
        basic_program_of_dump(&program);
    }
    bytes_free(&text);
    bytes_free(&file);
    return 0;
}

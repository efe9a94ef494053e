/* Hex text, Intel hex, BASIC listings and assembler source. */
#include <stdlib.h>

#include "fuzz.h"
#include "media/basic_text.h"
#include "media/ihex.h"
#include "media/nas.h"
#include "media/source.h"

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
    if (basic_text_recognise(&file))
        basic_text_parse("file", &file, &lines, &diag);
    source_recognise(&file);
    bytes_free(&lines);
    bytes_free(&file);
    free(program);
    return 0;
}

#include <stdlib.h>

#include "formats/tape/cas.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes tape = fuzz_bytes(data, size);
    struct program *program = allocate(sizeof *program);
    struct diag diag = {0};
    enum cas_kind kind;

    cas_recognise(&tape);
    cas_recognise_data(&tape);
    cas_program("tape", &tape, program, &kind, &diag);
    bytes_free(&tape);
    free(program);
    return 0;
}

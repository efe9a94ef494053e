#include "debug/assembly.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct session *s;
    struct bytes text = fuzz_bytes(data, size);
    struct bytes code = {0};

    s = s ? s : fuzz_session(0x40);
    assembly_line(&s->debugger.names, bytes_text(&text), (uint16_t)(size * 0x1111), &code,
                  &s->diag);
    bytes_free(&code);
    bytes_free(&text);
    return 0;
}

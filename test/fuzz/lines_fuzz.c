/* Every reader of lines. The first byte picks the sample whose sources lie beside the listing. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const paths[] = {"corpus/sources/pasmo/m.x",     "corpus/sources/z80asm/m.x",
                                        "corpus/sources/sjasmplus/m.x", "corpus/sources/zmac/m.x",
                                        "corpus/sources/z88dk/m.x",     "corpus/sources/sdcc/m.x",
                                        "corpus/sources/gnu/m.x",       "none"};

    if (size == 0)
        return 0;

    struct bytes file = fuzz_bytes(data + 1, size - 1);
    const char *path = paths[data[0] % COUNT(paths)];
    struct names names = {0};
    struct diag diag = {0};

    if (names_read_file(&names, path, &file, &diag)) {
        lines_at(&names.lines, 0x1003);
        symbols_below(&names.user, 0x1003);
    }
    names_free(&names);
    bytes_free(&file);
    return 0;
}

/* The input is code for 1000, and then a .cdb. Its variables are shown from many places in that. */
#include <stdlib.h>

#include "board/memory.h"
#include "debug/c_vars.h"
#include "fuzz.h"

enum {
    ORIGIN = 0x1000,
    CODE_SIZE = 0x800,
    STRIDE = 61,
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const paths[] = {NULL, "*nodes[0].next->next", "calls:own", "x"};
    static struct machine *m;
    struct names_file file = {0};
    struct diag diag = {0};

    if (size < CODE_SIZE)
        return 0;
    m = m ? m : fuzz_session(0)->machine;
    for (size_t i = 0; i < CODE_SIZE; i++)
        memory_poke(m, (uint16_t)(ORIGIN + i), data[i]);

    struct names names = {m, &file, .file_count = 1};
    struct bytes text = fuzz_bytes(data + CODE_SIZE, size - CODE_SIZE);
    bool ok = cdb_read(&file.contents.declarations, "fuzz.cdb", &text, &diag);

    for (size_t at = size % STRIDE; ok && at < CODE_SIZE / 2; at += STRIDE) {
        m->cpu.pc = c_vars_stop_for(&names, "deep", (uint16_t)(ORIGIN + at));
        for (size_t i = 0; i < COUNT(paths); i++)
            c_vars_write(&(struct sources){.names = &names}, paths[i], &text, &diag);
    }
    cdb_free(&file.contents.declarations);
    bytes_free(&text);
    return 0;
}

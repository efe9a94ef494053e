/*
 * Each input is given the right CRC, so that what is fuzzed is the blocks, and what they then do.
 */
#include "base/chunks.h"
#include "board/screen.h"
#include "fuzz.h"
#include "session/snapshot.h"

enum {
    END_BLOCK = 12
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes file = fuzz_bytes(data, size > END_BLOCK ? size - END_BLOCK : 0);
    struct diag diag = {0};
    struct screen screen;

    chunks_finish(&file);

    struct machine *m = chunks_check(&file, &diag) ? snapshot_read(&file, &diag) : NULL;
    if (m) {
        machine_run(m, m->cpu.t + 20000);
        screen_capture(m, screen_active(m), &screen);
        machine_destroy(m);
    }
    bytes_free(&file);
    return 0;
}

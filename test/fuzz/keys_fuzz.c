/* A terminal's bytes, in pieces, on to the keyboard of a running machine. */
#include "fuzz.h"
#include "term/key_mapper.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct session *s = fuzz_session(0x40);
    struct key_decoder decoder = {.escape_delay = ESCAPE_DELAY, .releases = size & 1};
    struct key_mapper mapper = {.machine = s->machine, .diag = &s->diag};
    struct key_event event;

    if (size & 2) {
        keys_teach(&decoder, "\033A", (struct key_event){.symbol = SYM_UP});
        keys_teach(&decoder, "\033[M~~", (struct key_event){.symbol = SYM_HOME});
        keys_teach(&decoder, "\001@\r", (struct key_event){.symbol = SYM_NONE});
    }
    for (size_t at = 0, count; at < size; at += count) {
        count = MIN(size - at, 1U + data[at] % 16U);
        keys_feed(&decoder, data + at, count, (int64_t)at * 20);
        if (data[at] % 7 == 0)
            keys_give_up(&decoder);
        while (keys_next(&decoder.events, &event))
            key_mapper_type(&mapper, event);
        machine_run(s->machine, s->machine->cpu.t + 4000);
    }
    key_mapper_release_all(&mapper);
    keys_free(&decoder);
    session_destroy(s);
    return 0;
}

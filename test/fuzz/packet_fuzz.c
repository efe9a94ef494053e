/* A line that starts with ! is sent as it is. Any other is made a packet, with its right sum. */
#include <assert.h>
#include <string.h>

#include "commands/interpreter.h"
#include "debug/gdb_stub.h"
#include "fuzz.h"

enum {
    MOST_LINES = 30
};

static bool monitor(void *context, const char *command, struct bytes *output)
{
    return interpreter_remote(context, command, output);
}

static void interrupt(void *context)
{
    ((struct session *)context)->runner.interrupted = true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct session *s = fuzz_session(0x40);
    struct gdb_stub stub = {.runner = &s->runner, .monitor = monitor, .context = s};
    const uint8_t *end = data + size;

    s->runner.pump = (struct pump){interrupt, s};
    history_switch(&s->debugger.history, true);
    for (int lines = 0; data < end && lines < MOST_LINES; lines++) {
        const uint8_t *newline = memchr(data, '\n', (size_t)(end - data));
        size_t length = (size_t)((newline ? newline : end) - data);
        bool limited = stub.client == CLIENT_GDB || stub.client == CLIENT_Z88DK;
        size_t before = stub.link.last.size;

        bytes_printf(&stub.link.in, "%s", *data == '!' ? "" : "$");
        bytes_append(&stub.link.in, data, length);
        if (*data != '!')
            bytes_printf(&stub.link.in, "#%02x", byte_sum(data, length));
        gdb_stub_serve(&stub);
        assert(stub.link.last.size <= MAX(before, limited ? 1023 : 2 * ADDRESS_SPACE + 4));
        bytes_truncate(&stub.link.out, 0);
        if (!s->runner.paused)
            runner_advance(&s->runner, s->machine->cpu.t + 5000);
        data = newline ? newline + 1 : end;
    }
    gdb_stub_drop(&stub);
    session_destroy(s);
    return 0;
}

/* The prompt's commands, given as GDB gives them, so that none writes wherever it is told. */
#include "base/text.h"
#include "commands/interpreter.h"
#include "debug/panel.h"
#include "fuzz.h"

enum {
    MOST_LINES = 20,
    MOST_TURNS = 30,
};

static void interrupt_in_time(void *context)
{
    static unsigned turns;
    struct session *s = context;

    s->runner.interrupted |= ++turns % MOST_TURNS == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct session *s = fuzz_session((uint8_t)(size * 64));
    struct text text;

    s->runner.pump = (struct pump){interrupt_in_time, s};
    history_switch(&s->debugger.history, size % 2);
    text_open(&text, data, size);
    for (const char *line; text.line < MOST_LINES && (line = text_next_line(&text));) {
        struct bytes words = {0};

        interpreter_complete(s, line, &words);
        interpreter_remote(s, line, &words);
        panel_write(&s->debugger, 18, PANEL_COLUMNS, true, &words);
        bytes_free(&words);
    }
    text_close(&text);
    session_destroy(s);
    return 0;
}

/* Monitor commands. Those that name files are left out: they would write wherever they were told.
 */
#include "base/text.h"
#include "commands/command.h"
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

static bool may_use_files(struct session *s, const char *line)
{
    struct args args;
    const struct command *command =
        args_split(&args, line, &s->diag) && args.name ? command_find(args.name, &s->diag) : NULL;
    bool files = command && (command->first == COMPLETE_FILE || command->rest == COMPLETE_FILE) &&
                 args.count > (command->first != COMPLETE_FILE);

    args_free(&args);
    return files;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct session *s = fuzz_session((uint8_t)(size * 64));
    struct text text;

    s->runner.pump = (struct pump){interrupt_in_time, s};
    text_open(&text, data, size);
    for (const char *line; text.line < MOST_LINES && (line = text_next_line(&text));) {
        struct bytes words = {0};

        if (!may_use_files(s, line)) {
            interpreter_complete(s, line, &words);
            interpreter_interact(s, line);
            panel_write(&s->debugger.names, 18, &words);
        }
        bytes_free(&words);
    }
    text_close(&text);
    session_destroy(s);
    return 0;
}

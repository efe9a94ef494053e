/* call, coverage, serial, echo */
#include <inttypes.h>
#include <stdlib.h>

#include "commands/command.h"
#include "commands/profiled.h"
#include "debug/call.h"

enum {
    PATIENCE_SECONDS = 10,
    MOST_QUOTED = 200, /* of the bytes that a failed wait has heard */
};

static bool call_run(struct session *s, const struct args *args)
{
    uint16_t routine;
    uint64_t t_states;

    if (!arg_own_address(&s->debugger, args->word[0], &routine) ||
        !call_routine(&s->runner, routine, &t_states))
        return false;
    session_reply(s, "T=%" PRIu64 "\n", t_states);
    return true;
}

static bool is_no_source(const struct lines *table, const char *path, struct diag *diag)
{
    for (size_t i = 0; i < table->file_count; i++)
        if (is_same_file(table->files[i], path))
            return diag_fail(diag, "%s: it is one of the program's sources", path);
    return true;
}

static bool coverage_run(struct session *s, const struct args *args)
{
    struct line_costs list = {0};
    struct bytes text = {0};
    char *path = arg_path(args->word[0]);
    bool ok = profiled_lines(&s->debugger, &list);
    size_t hit = line_costs_lcov(&list, &text);

    ok = ok && is_no_source(&s->debugger.names.lines, path, &s->diag) &&
         in_use_write(&s->in_use, path, USE_COVERAGE, &text, &s->diag);
    if (ok)
        session_notice(s, "%s: %zu of %zu lines have run", path, hit, list.count);
    free(path);
    bytes_free(&text);
    line_costs_free(&list);
    return ok;
}

struct awaited {
    struct far_end *far_end;
    const struct bytes *text;
};

static bool was_heard(const struct machine *m, void *context)
{
    const struct awaited *awaited = context;

    (void)m;
    return far_end_take(awaited->far_end, awaited->text);
}

static bool fail_with_heard(struct session *s, struct word text, double seconds)
{
    struct bytes codes = {0};
    struct bytes quoted = {0};

    far_end_untaken(&s->debugger.far_end, MOST_QUOTED, &codes);
    for (size_t i = 0; i < codes.size; i++) {
        uint8_t c = codes.data[i];

        if (c == '\r')
            bytes_printf(&quoted, "\\r");
        else
            bytes_printf(&quoted, c < ' ' || c > '~' || c == '"' || c == '\\' ? "\\x%02X" : "%c",
                         c);
    }
    diag_fail(&s->diag, "\"%.100s\" did not come in %g second%s. The guest sent \"%s\"", text.text,
              seconds, seconds == 1 ? "" : "s", bytes_text(&quoted));
    bytes_free(&codes);
    bytes_free(&quoted);
    return false;
}

static bool serial_wait(struct session *s, const struct args *args, const struct bytes *text)
{
    struct awaited awaited = {&s->debugger.far_end, text};
    double seconds = PATIENCE_SECONDS;

    if (args->count > 2 && !arg_seconds(args->word[2], &seconds, &s->diag))
        return false;

    enum run_end end = runner_run(&s->runner, seconds, was_heard, &awaited);
    if (end == RUN_TIMED_OUT)
        return fail_with_heard(s, args->word[1], seconds);
    return end == RUN_REACHED || runner_cut_short(&s->runner, end);
}

static const char *const serial_keywords[] = {"send", "wait", NULL};

static bool serial_run(struct session *s, const struct args *args)
{
    struct bytes text = {0};
    size_t waits;
    bool ok = arg_choice(args->word[0], serial_keywords, &waits, &s->diag) &&
              (waits || args->count == 2 || command_misused("serial", &s->diag)) &&
              arg_codes(args->word[1], &text, &s->diag);

    if (ok && waits)
        ok = serial_wait(s, args, &text);
    else if (ok)
        bytes_append(&s->machine->board.serial.line, text.data, text.size);
    bytes_free(&text);
    return ok;
}

static bool echo_run(struct session *s, const struct args *args)
{
    struct bytes line = {0};

    for (size_t i = 0; i < args->count; i++) {
        char *word = arg_unquote(args->word[i]);

        bytes_printf(&line, "%s%s", i > 0 ? " " : "", word);
        free(word);
    }
    bytes_push(&line, '\n');
    session_reply_with(s, &line);
    return true;
}

static const struct command commands[] = {
    {
        .name = "call",
        .release = 3,
        .usage = "PLACE",
        .summary = "Run a routine to its return, and show its T-states.",
        .details = "PC and SP are then as they were, and the other registers as it left them.\n"
                   "It fails if a breakpoint comes first, or after 60 seconds.",
        .min_args = 1,
        .max_args = 1,
        .first = COMPLETE_SYMBOL,
        .remote = true,
        .run = call_run,
    },
    {
        .name = "coverage",
        .release = 3,
        .usage = "FILE",
        .summary = "Write how often each line has run since \"profile on\", for lcov.",
        .min_args = 1,
        .max_args = 1,
        .first = COMPLETE_FILE,
        .run = coverage_run,
    },
    {
        .name = "serial",
        .release = 3,
        .usage = "send \"TEXT\" | wait \"TEXT\" [SECONDS]",
        .summary = "Send TEXT to the UART; or run until the guest has sent it.",
        .details = "What is sent waits on the line until the machine runs. A wait looks at all\n"
                   "that has come since the text of the last, and fails after 10 seconds.",
        .min_args = 2,
        .max_args = 3,
        .keywords = serial_keywords,
        .remote = true,
        .run = serial_run,
    },
    {
        .name = "echo",
        .release = 3,
        .usage = "[\"TEXT\"]",
        .summary = "Print a line.",
        .max_args = ANY_NUMBER,
        .remote = true,
        .run = echo_run,
    },
};

const struct family test_commands = {"Testing", commands, COUNT(commands)};

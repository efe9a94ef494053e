#include "commands/interpreter.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/console.h"
#include "base/text.h"
#include "commands/command.h"
#include "debug/follow.h"

enum {
    SCRIPT_DEPTH_LIMIT = 16
};

static bool dispatch(struct session *s, const char *line, const struct args *args)
{
    const struct command *command = command_find(args->name, &s->diag);

    if (!command)
        return false;
    if (s->remote && !command->remote)
        return diag_fail(
            &s->diag,
            "\"%s\" is not taken from GDB, which may not reach files, nor end or resume the run",
            command->name);
    if (args->count < command->min_args || args->count > command->max_args)
        return command_misused(command->name, &s->diag);

    char *repeat = command->repeats ? copy_string(line) : NULL;
    free(s->repeat);
    s->repeat = repeat;
    return command->run(s, args);
}

static bool obey(void *context, const char *command, bool remote)
{
    struct session *s = context;
    char *repeat = s->repeat;
    bool was_remote = s->remote;

    s->repeat = NULL;
    s->remote = remote;

    bool ok = interpreter_execute(s, command);
    s->remote = was_remote;
    free(s->repeat);
    s->repeat = repeat;
    return ok;
}

bool interpreter_execute(struct session *s, const char *line)
{
    bool was_busy = s->busy;
    bool was_withheld = s->debugger.sources.withheld;
    struct args args;

    s->runner.interrupted &= was_busy;
    s->runner.obey = obey;
    s->busy = true;
    s->debugger.sources.withheld = s->remote || was_withheld;

    bool ok = args_split(&args, line, &s->diag) && (!args.name || dispatch(s, line, &args));
    s->debugger.sources.withheld = was_withheld;
    debugger_follow_names(&s->debugger);
    s->busy = was_busy;
    session_flush_trace(s);
    args_free(&args);
    return ok;
}

bool interpreter_script(struct session *s, const char *path, const struct bytes *script)
{
    struct text text;
    bool ok = true;

    if (s->script_depth == SCRIPT_DEPTH_LIMIT)
        return diag_fail(&s->diag, "%s: scripts are nested more than %d deep", path,
                         SCRIPT_DEPTH_LIMIT);
    s->script_depth++;
    s->failure_placed = false;
    text_open(&text, script->data, script->size);
    for (const char *line; ok && !s->runner.quit && (line = text_next_line(&text));) {
        ok = interpreter_execute(s, line) &&
             (!s->runner.interrupted || diag_fail(&s->diag, "interrupted"));
        if (s->runner.pump.turn)
            s->runner.pump.turn(s->runner.pump.context);
    }
    if (!ok && !s->failure_placed)
        diag_prefix(&s->diag, "%s:%u", path, text.line);
    s->failure_placed = !ok;
    text_close(&text);
    s->script_depth--;
    return ok;
}

static bool steers(const char *line)
{
    static const char *const names[] = {"load",  "poke",  "fill",    "asm",    "set",   "call",
                                        "step",  "next",  "nstep",   "finish", "until", "break",
                                        "watch", "catch", "symbols", "source"};
    struct diag quiet = {0};
    struct args args;
    bool has_name = args_split(&args, line, &quiet) && args.name;
    const struct command *command = has_name ? command_find(args.name, &quiet) : NULL;

    args_free(&args);
    for (size_t i = 0; command && i < COUNT(names); i++)
        if (strcmp(command->name, names[i]) == 0)
            return true;
    return false;
}

static bool debugs_lines(const char *line)
{
    static const char *const names[] = {"catch", "coverage", "until"};
    struct diag quiet = {0};
    struct args args;
    bool has_name = args_split(&args, line, &quiet) && args.name;
    const struct command *command = has_name ? command_find(args.name, &quiet) : NULL;
    bool found = false;

    for (size_t i = 0; command && i < COUNT(names); i++)
        found |= strcmp(command->name, names[i]) == 0;
    for (size_t i = 0; command && i < args.count; i++)
        found |= !args.word[i].quoted &&
                 (is_basic_word(args.word[i].text) || strcasecmp(args.word[i].text, "line") == 0 ||
                  strcasecmp(args.word[i].text, "lines") == 0);
    args_free(&args);
    return found;
}

static bool any_line(const char *lines, bool (*test)(const char *line))
{
    struct text text;
    bool found = false;

    text_open(&text, (const uint8_t *)lines, strlen(lines));
    for (const char *line; !found && (line = text_next_line(&text));)
        found = test(line);
    text_close(&text);
    return found;
}

bool interpreter_steers(const char *lines)
{
    return any_line(lines, steers);
}

bool interpreter_debugs_lines(const char *lines)
{
    return any_line(lines, debugs_lines);
}

static void gather(void *output, const char *text)
{
    bytes_printf(output, "%s", text);
}

static void gather_line(void *output, const char *line)
{
    bytes_printf(output, "%s\n", line);
}

bool interpreter_remote(struct session *s, const char *line, struct bytes *output)
{
    struct sink sink = s->sink;

    s->sink = (struct sink){gather, gather_line, output};

    bool ok = obey(s, line, true);
    if (!ok)
        gather_line(output, s->diag.error);
    s->sink = sink;
    console_clean((char *)output->data);
    return ok;
}

void interpreter_interact(struct session *s, const char *line)
{
    char *copy = copy_string(line);
    const char *command = text_trim(copy);
    char *repeat = s->repeat;

    s->repeat = NULL;
    if (!interpreter_execute(s, *command || !repeat ? command : repeat) && !s->runner.quit)
        session_notice(s, "%s", s->diag.error);
    free(repeat);
    free(copy);
}

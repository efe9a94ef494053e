/* speed, source, help, quit */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "commands/command.h"
#include "commands/interpreter.h"
#include "formats/open/disk_pick.h"

enum {
    HELP_COLUMNS = 76
};

static const char *const speed_keywords[] = {"max", NULL};

static bool speed_run(struct session *s, const struct args *args)
{
    double speed = s->speed;

    if (args->count > 0 && !parse_speed(args->word[0].text, &speed, &s->diag))
        return false;
    if (args->count == 0 && speed == SPEED_MAX)
        session_reply(s, "max\n");
    else if (args->count == 0)
        session_reply(s, "%g\n", speed);
    s->speed = speed;
    s->keeps_time |= args->count > 0;
    return true;
}

static bool source_run(struct session *s, const struct args *args)
{
    struct bytes script = {0};
    char *path = arg_path(args->word[0]);
    bool ok =
        disk_pick_read(path, FILE_TEXT, &script, &s->diag) && interpreter_script(s, path, &script);

    bytes_free(&script);
    free(path);
    return ok;
}

static void list_commands(struct session *s)
{
    for (const struct family *const *family = families; *family; family++) {
        session_reply(s, "%s\n", (*family)->title);
        for (size_t i = 0; i < (*family)->count; i++)
            session_reply(s, "  %-9s %s\n", (*family)->commands[i].name,
                          (*family)->commands[i].summary);
    }
    session_reply(s, "Addresses, bytes and lengths are hex or symbols; counts and seconds are\n"
                     "decimal. Any unique prefix names a command. \"help COMMAND\" says more,\n"
                     "and the manual is nascom-prompt(7).\n");
}

static void show_keywords(struct session *s, const struct command *command)
{
    const char *words[MOST_KEYWORDS] = {0};
    struct bytes line = {0};

    command->list_keywords(words);
    bytes_printf(&line, "Choices:");
    for (size_t i = 0; words[i]; i++) {
        if (line.size + strlen(words[i]) >= HELP_COLUMNS) {
            bytes_push(&line, '\n');
            session_reply_with(s, &line);
        }
        bytes_printf(&line, " %s", words[i]);
    }
    bytes_push(&line, '\n');
    session_reply_with(s, &line);
}

static bool help_run(struct session *s, const struct args *args)
{
    if (args->count == 0) {
        list_commands(s);
        return true;
    }

    const struct command *command = command_find(args->word[0].text, &s->diag);
    if (!command)
        return false;
    session_reply(s, "%s%s%s\n%s\n", command->name, command->usage[0] ? " " : "", command->usage,
                  command->summary);
    if (command->details)
        session_reply(s, "%s\n", command->details);
    if (command->list_keywords)
        show_keywords(s, command);
    if (command->alias)
        session_reply(s, "Short form: %s\n", command->alias);
    return true;
}

static bool quit_run(struct session *s, const struct args *args)
{
    uint32_t status = 0;

    if (args->count > 0 && (!parse_decimal(args->word[0].text, &status) || status > UINT8_MAX))
        return diag_fail(&s->diag, "expected a status from 0 to 255, found \"%.40s\"",
                         args->word[0].text);
    s->status = (int)status;
    s->runner.quit = true;
    return true;
}

static const struct command commands[] = {
    {
        .name = "speed",
        .usage = "[N|max]",
        .summary = "Run at N times real time, or flat out; or show the speed.",
        .details = "A batch always runs flat out.",
        .max_args = 1,
        .keywords = speed_keywords,
        .remote = true,
        .run = speed_run,
    },
    {
        .name = "source",
        .usage = "FILE",
        .summary = "Run the commands in FILE, up to the first that fails.",
        .min_args = 1,
        .max_args = 1,
        .first = COMPLETE_FILE,
        .run = source_run,
    },
    {
        .name = "help",
        .alias = "?",
        .usage = "[COMMAND]",
        .summary = "List the commands, or explain one.",
        .max_args = 1,
        .first = COMPLETE_COMMAND,
        .remote = true,
        .run = help_run,
    },
    {
        .name = "quit",
        .alias = "q",
        .usage = "[STATUS]",
        .summary = "Leave, with that exit status or 0.",
        .max_args = 1,
        .run = quit_run,
    },
};

const struct family session_commands = {"The emulator", commands, COUNT(commands)};

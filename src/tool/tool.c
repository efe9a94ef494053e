#include "tool/tool.h"

#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/console.h"
#include "base/file.h"
#include "base/version.h"
#include "tool/delivery.h"
#include "tool/meter.h"

enum {
    EXIT_USAGE = 2,
    WORD = 1, /* getopt's key for what is no option */
};

void tool_list_commands(const struct tool *tool, struct bytes *out)
{
    for (const struct tool_command *c = tool->commands; c < tool->commands + tool->command_count;
         c++)
        bytes_printf(out, "  %s %-*s %s\n", c->name, 38 - (int)strlen(c->name), c->usage,
                     c->summary);
}

void tool_list_options(const struct tool *tool, struct bytes *out)
{
    for (const struct tool_option *o = tool->options; o < tool->options + tool->option_count; o++)
        bytes_printf(out, "  --%s %-*s %s\n", o->name, 11 - (int)strlen(o->name),
                     o->argument ? o->argument : "", o->help);
}

bool tool_count_words(const struct tool *tool, const struct command_line *line, struct diag *diag)
{
    const struct tool_command *c = line->command;

    return (line->count >= c->fewest && line->count <= c->most) ||
           diag_fail(diag, "usage: %s %s %s", tool->name, c->name, c->usage);
}

static const char *name_of(const struct tool *tool, int key)
{
    for (size_t i = 0; i < tool->option_count; i++)
        if (tool->options[i].key == key)
            return tool->options[i].name;
    return "";
}

/* `given` gets the key of each option. */
static bool read_arguments(const struct tool *tool, struct request *r, int argc, char **argv,
                           struct command_line *line, struct bytes *given, struct diag *diag)
{
    struct option *longs = allocate((tool->option_count + 1) * sizeof *longs);
    char *shorts = format_string("-:%s", tool->short_options);
    bool ok = true;

    for (size_t i = 0; i < tool->option_count; i++) {
        const struct tool_option *o = &tool->options[i];

        longs[i] = (struct option){o->name, o->argument != NULL, NULL, o->key};
    }
    for (int key; ok && (key = getopt_long(argc, argv, shorts, longs, NULL)) != -1;) {
        if (key == WORD)
            line->word[line->count++] = optarg;
        else if (key == ':')
            ok = diag_fail(diag, "--%s needs an argument", name_of(tool, optopt));
        else if (key == '?' && optopt && strncmp(argv[optind - 1], "--", 2) != 0)
            ok = diag_fail(diag, "unknown option -%c; a name that starts with - goes after --",
                           optopt);
        else if (key == '?')
            ok = diag_fail(diag, "unknown option %s", argv[optind - 1]);
        else if (key != 'h' && key != 'V')
            ok = tool->take_option(r, key, optarg, diag) ||
                 diag_prefix(diag, "--%s", name_of(tool, key));
        if (key != WORD)
            bytes_push(given, (uint8_t)key);
    }
    while (ok && optind < argc)
        line->word[line->count++] = argv[optind++];
    free(shorts);
    free(longs);
    return ok;
}

static bool ask_for_command(const struct tool *tool, struct diag *diag)
{
    const char **names = allocate((tool->command_count + 1) * sizeof *names);
    struct bytes list = {0};

    for (size_t i = 0; i < tool->command_count; i++)
        names[i] = tool->commands[i].name;
    bytes_list(&list, names);
    diag_fail(diag, "a command is needed: %s", bytes_text(&list));
    bytes_free(&list);
    free(names);
    return false;
}

static bool take_command(const struct tool *tool, struct request *r, struct command_line *line,
                         const char *given, struct diag *diag)
{
    if (line->count == 0)
        return ask_for_command(tool, diag);
    for (size_t i = 0; i < tool->command_count; i++)
        if (strcmp(line->word[0], tool->commands[i].name) == 0)
            line->command = &tool->commands[i];
    if (!line->command)
        return diag_fail(diag, "unknown command \"%s\"", line->word[0]);
    memmove(line->word, line->word + 1, line->count-- * sizeof *line->word);

    char stray = given[strspn(given, line->command->options)];
    if (stray)
        return diag_fail(diag, "%s has no use for --%s", line->command->name, name_of(tool, stray));
    return tool->take_words(r, line, diag);
}

static bool inform(const struct tool *tool, const char *given, struct diag *diag)
{
    struct bytes text = {0};

    if (strchr(given, 'V'))
        bytes_printf(&text, "%s " VERSION "\n", tool->name);
    else
        tool->help(&text);
    return print_and_free(&text, diag);
}

static void warn(void *context, const char *text)
{
    struct meter *meter = context;

    meter_erase(meter);
    console_error("%s: %s", meter->program, text);
}

int tool_main(const struct tool *tool, struct request *r, int argc, char **argv)
{
    struct meter meter = {.program = tool->name};
    struct diag diag = {
        .warn = warn, .context = &meter, .progress = meter_show, .progress_context = &meter};
    struct command_line line = {.word = allocate((size_t)(argc + 1) * sizeof *line.word)};
    struct bytes keys = {0};
    int status = EXIT_USAGE;

    fill_standard_descriptors();
    signal(SIGXFSZ, SIG_IGN); /* so that the write fails, and is tidied up */

    bool ok = read_arguments(tool, r, argc, argv, &line, &keys, &diag);
    const char *given = bytes_text(&keys);

    if (!ok || !(strpbrk(given, "hV") || take_command(tool, r, &line, given, &diag)))
        console_error("%s: %s\nTry \"%s --help\".", tool->name, diag.error, tool->name);
    else if (line.command ? line.command->run(r, &diag) : inform(tool, given, &diag))
        status = EXIT_SUCCESS;
    else
        status = EXIT_FAILURE;
    meter_erase(&meter);
    if (status == EXIT_FAILURE && diag.error[0])
        warn(&meter, diag.error);
    bytes_free(&keys);
    free(line.word);
    return status;
}

#include "commands/command.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

extern const struct family run_commands, screen_commands, step_commands, source_commands,
    break_commands, register_commands, memory_commands, code_commands, device_commands,
    file_commands, history_commands, inspect_commands, tape_commands, disk_commands, test_commands,
    renumber_commands, session_commands;

const struct family *const families[] = {
    &run_commands,      &screen_commands,  &step_commands,
    &source_commands,   &break_commands,   &history_commands,
    &inspect_commands,  &test_commands,    &renumber_commands,
    &register_commands, &memory_commands,  &code_commands,
    &device_commands,   &file_commands,    &tape_commands,
    &disk_commands,     &session_commands, NULL,
};

/* Whether one slip of the fingers turns `a` into `b`: a letter wrong, added, lost or swapped. */
static bool one_slip_apart(const char *a, const char *b)
{
    while (*a && tolower((unsigned char)*a) == *b) {
        a++;
        b++;
    }
    return (*a && strcasecmp(a + 1, b) == 0) || (*b && strcasecmp(a, b + 1) == 0) ||
           (*a && *b && strcasecmp(a + 1, b + 1) == 0) ||
           (*a && *b && a[0] == b[1] && a[1] == b[0] && strcasecmp(a + 2, b + 2) == 0);
}

static bool is_name(const char *word, const struct command *command)
{
    return strcasecmp(word, command->name) == 0 ||
           (command->alias && strcasecmp(word, command->alias) == 0);
}

static bool is_prefix(const char *word, const struct command *command)
{
    return strncasecmp(word, command->name, strlen(word)) == 0;
}

static bool is_slip(const char *word, const struct command *command)
{
    return one_slip_apart(strcasecmp(word, "exit") == 0 ? "quit" : word, command->name);
}

struct matches {
    size_t count;
    const struct command *oldest;
    size_t oldest_count; /* of those from its release */
    struct bytes names;
};

static void find_matches(struct matches *found, const char *word,
                         bool (*test)(const char *, const struct command *))
{
    for (const struct family *const *family = families; *family; family++) {
        for (size_t i = 0; i < (*family)->count; i++) {
            const struct command *command = &(*family)->commands[i];

            if (test(word, command)) {
                bytes_printf(&found->names, "%s%s", found->count++ ? ", " : "", command->name);
                if (!found->oldest || command->release < found->oldest->release) {
                    found->oldest = command;
                    found->oldest_count = 0;
                }
                found->oldest_count += command->release == found->oldest->release;
            }
        }
    }
}

const struct command *command_find(const char *name, struct diag *diag)
{
    struct matches found = {0};

    find_matches(&found, name, is_name);
    if (found.count == 0)
        find_matches(&found, name, is_prefix);

    const struct command *command = found.oldest_count == 1 ? found.oldest : NULL;
    if (found.oldest_count > 1) {
        diag_fail(diag, "\"%s\" could be any of: %s", name, bytes_text(&found.names));
    } else if (found.count == 0) {
        find_matches(&found, name, is_slip);
        if (found.count > 0)
            diag_fail(diag, "unknown command \"%s\"; did you mean %s?", name,
                      bytes_text(&found.names));
        else
            diag_fail(diag, "unknown command \"%.40s\"; \"help\" lists them", name);
    }
    bytes_free(&found.names);
    return command;
}

bool command_misused(const char *name, struct diag *diag)
{
    const struct command *command = command_find(name, diag);

    return command && diag_fail(diag, "usage: %s%s%s", command->name, command->usage[0] ? " " : "",
                                command->usage);
}

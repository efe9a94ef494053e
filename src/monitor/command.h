/* One table stands behind dispatch, help and completion. Each cmd_*.c defines a family of rows. */
#ifndef MONITOR_COMMAND_H
#define MONITOR_COMMAND_H

#include "monitor/args.h"

#define ANY_NUMBER SIZE_MAX

/* What Tab offers for an argument, besides the command's keywords. */
enum completion {
    COMPLETE_NOTHING,
    COMPLETE_FILE,
    COMPLETE_SYMBOL,
    COMPLETE_REGISTER,
    COMPLETE_COMMAND,
};

struct command {
    const char *name;
    const char *alias; /* a prefix that stays this command's, whatever others are added */
    const char *usage;
    const char *summary;
    const char *details; /* lines of at most 76 columns, or NULL */
    size_t min_args, max_args;
    const char *const *keywords; /* for the first argument, ending in NULL */
    enum completion first, rest;
    bool repeats; /* on an empty line at the prompt */

    /* Checks all its arguments before it changes anything. */
    bool (*run)(struct session *s, const struct args *args);
};

struct family {
    const char *title;
    const struct command *commands;
    size_t count;
};

extern const struct family run_commands, screen_commands, step_commands, break_commands,
    register_commands, memory_commands, code_commands, device_commands, file_commands,
    tape_commands, disk_commands, session_commands;

/* Every family, ending in NULL. */
extern const struct family *const families[];

/* By name, alias or unique prefix. NULL, with the cause in `diag`, if there is no such command. */
const struct command *command_find(const char *name, struct diag *diag);

/* Fail with the command's usage. */
bool command_misused(struct session *s, const char *name);

#endif

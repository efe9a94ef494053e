/* One table stands behind dispatch, help and completion. Each cmd_*.c defines a family of rows. */
#ifndef COMMANDS_COMMAND_H
#define COMMANDS_COMMAND_H

#include "commands/args.h"
#include "session/session.h"

#define ANY_NUMBER SIZE_MAX

enum {
    MOST_KEYWORDS = 32 /* with the NULL after them */
};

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
    const char *const *keywords;               /* for the first argument, ending in NULL */
    void (*list_keywords)(const char **words); /* in place of that, if they come from a table */
    enum completion first, rest;

    /* In place of those two, if it depends on the words `before`. It may add strings to offer. */
    enum completion (*complete)(struct session *s, const struct args *before, struct bytes *words);
    unsigned release; /* that it came in, if not the first. A prefix names the oldest that it can */
    bool remote;      /* it touches no file, so GDB may ask for it */
    bool repeats;     /* on an empty line at the prompt */

    /* Checks all its arguments before it changes anything. */
    bool (*run)(struct session *s, const struct args *args);
};

struct family {
    const char *title;
    const struct command *commands;
    size_t count;
};

/* Every family, ending in NULL. */
extern const struct family *const families[];

/* By name, alias or unique prefix. NULL, with the cause in `diag`, if there is no such command. */
const struct command *command_find(const char *name, struct diag *diag);

/* Fail with the command's usage. */
bool command_misused(const char *name, struct diag *diag);

#endif

/* What nascom-disk and nascom-tape share: a command, its words and options, and an exit status. */
#ifndef TOOL_TOOL_H
#define TOOL_TOOL_H

#include "base/bytes.h"
#include "base/diag.h"

struct request; /* each program has its own */

struct tool_command {
    const char *name;
    const char *usage;
    const char *summary;
    size_t fewest, most; /* words */
    const char *options; /* the letters that stand for those it takes */

    /* False with an empty cause, if the causes have gone out as warnings. */
    bool (*run)(const struct request *r, struct diag *diag);
};

/* Every tool has 'h' for help and 'V' for its version, which it is not asked to take. */
struct tool_option {
    char key;
    const char *name, *argument, *help;
};

struct command_line {
    const struct tool_command *command;
    const char **word; /* after the command's name */
    size_t count;
};

struct tool {
    const char *name;
    const struct tool_command *commands;
    size_t command_count;
    const struct tool_option *options;
    size_t option_count;
    const char *short_options; /* the keys that may be given as -k, as getopt has them */

    bool (*take_option)(struct request *r, int key, const char *argument, struct diag *diag);
    bool (*take_words)(struct request *r, const struct command_line *line, struct diag *diag);
    void (*help)(struct bytes *out);
};

/* Fill in `r` from the command line, and answer it. Returns the exit status. */
int tool_main(const struct tool *tool, struct request *r, int argc, char **argv);

/* For `take_words`: fail, with the command's usage, if it has too few or too many. */
bool tool_count_words(const struct tool *tool, const struct command_line *line, struct diag *diag);

/* For `help`: a line for each. */
void tool_list_commands(const struct tool *tool, struct bytes *out);
void tool_list_options(const struct tool *tool, struct bytes *out);

#endif

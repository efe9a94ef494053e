/* load */
#include <stdlib.h>

#include "monitor/command.h"
#include "monitor/load.h"

static bool load_run(struct session *s, const struct args *args)
{
    uint16_t address = 0;

    if (args->count > 1 && !arg_address(s, args->word[1], &address))
        return false;

    char *path = arg_path(args->word[0]);
    bool ok = load_file(s, path, args->count > 1 ? address : OWN_ADDRESS);
    free(path);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "load",
        .usage = "FILE [ADDR]",
        .summary = "Load a program straight into memory.",
        .min_args = 1,
        .max_args = 2,
        .first = COMPLETE_FILE,
        .rest = COMPLETE_SYMBOL,
        .run = load_run,
    },
};

const struct family file_commands = {"Files", commands, COUNT(commands)};

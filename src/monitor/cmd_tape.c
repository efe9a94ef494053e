/* tape */
#include <stdlib.h>

#include "monitor/command.h"
#include "monitor/tape.h"

enum action {
    LOAD,
    RECORD,
    PLAY,
    STOP,
    REWIND,
    EJECT,
};

static const char *const actions[] = {"load", "record", "play", "stop", "rewind", "eject", NULL};

static bool use_file(struct session *s, enum action action, struct word name)
{
    char *path = arg_path(name);
    bool ok = action == LOAD ? tape_insert(s, path) : tape_record(s, path);

    free(path);
    return ok;
}

static bool tape_run(struct session *s, const struct args *args)
{
    struct serial *serial = &s->machine->serial;
    size_t action;

    if (!arg_choice(s, args->word[0], actions, &action))
        return false;
    if (args->count != (action == LOAD || action == RECORD ? 2 : 1))
        return command_misused(s, "tape");
    if (action == LOAD || action == RECORD)
        return use_file(s, action, args->word[1]);
    if (action == EJECT)
        return tape_eject(s);
    if (!s->cassette.name && action != STOP)
        return diag_fail(&s->diag, "there is no tape in the deck; use \"tape load FILE\"");

    serial_unread_tape(serial);
    serial->deck.playing = action == PLAY;
    if (action == REWIND)
        serial->deck.position = 0;
    return true;
}

static const struct command commands[] = {
    {
        .name = "tape",
        .usage = "load FILE|record FILE|play|stop|rewind|eject",
        .summary = "Work the cassette deck.",
        .details = "A loaded tape moves while the DRIVE LED is lit, as it is for R and CLOAD, or\n"
                   "after \"tape play\", which a self-loading tape needs. Recording adds every\n"
                   "byte that the UART sends to FILE. \"tape eject\" ends both.",
        .min_args = 1,
        .max_args = 2,
        .keywords = actions,
        .rest = COMPLETE_FILE,
        .run = tape_run,
    },
};

const struct family tape_commands = {"Tapes", commands, COUNT(commands)};

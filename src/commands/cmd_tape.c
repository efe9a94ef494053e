/* tape */
#include <stdlib.h>

#include "commands/command.h"

enum action {
    LOAD,
    RECORD,
    SAVE,
    WIND,
    PLAY,
    STOP,
    REWIND,
    EJECT,
};

static const char *const actions[] = {"load", "record", "save",  "wind", "play",
                                      "stop", "rewind", "eject", NULL};

static bool use_file(struct session *s, enum action action, const struct args *args)
{
    char *path = arg_path(args->word[1]);
    int sound;
    bool ok = action == LOAD     ? cassette_insert(&s->cassette, path)
              : action == RECORD ? cassette_record(&s->cassette, path)
                                 : arg_sound(args, 2, &sound, &s->diag) &&
                                       cassette_save(&s->cassette, path, sound);

    free(path);
    return ok;
}

static bool wind(struct session *s, struct word word)
{
    uint32_t number;

    return arg_count(word, &number, &s->diag) && cassette_wind(&s->cassette, number);
}

static bool tape_run(struct session *s, const struct args *args)
{
    struct serial *serial = &s->machine->board.serial;
    size_t action;

    if (!arg_choice(args->word[0], actions, &action, &s->diag))
        return false;
    if ((args->count > 1) != (action <= WIND) || (args->count > 2 && action != SAVE))
        return command_misused("tape", &s->diag);
    if (action == WIND || action == REWIND)
        cassette_play_kept(&s->cassette);
    if (!s->cassette.name && s->cassette.keeper.tape.size == 0 &&
        (action == SAVE || action == WIND || action == PLAY || action == REWIND))
        return diag_fail(&s->diag, "there is no tape in the deck; use \"tape load FILE\"");
    if (action <= SAVE)
        return use_file(s, (enum action)action, args);
    if (action == WIND)
        return wind(s, args->word[1]);
    if (action == EJECT)
        return cassette_eject(&s->cassette);

    serial_unread_tape(serial);
    serial->deck.playing = action == PLAY;
    if (action == REWIND)
        serial->deck.position = 0;
    return true;
}

static const struct command commands[] = {
    {
        .name = "tape",
        .usage = "load FILE|record FILE|save FILE [BAUD]|play|stop|rewind|wind N|eject",
        .summary = "Work the cassette deck.",
        .details = "A loaded tape moves while the DRIVE lamp is lit, as for R and CLOAD, or\n"
                   "after \"tape play\", which a self-loading tape needs. Recording adds every\n"
                   "byte that the UART sends to FILE. \"tape eject\" ends both. \"tape save\"\n"
                   "writes what the guest has saved while nothing was recording, or else the\n"
                   "loaded tape: as sound to a .wav file, else as bytes. \"tape wind\" goes to\n"
                   "the start of file N, as \"info tape\" numbers them.",
        .min_args = 1,
        .max_args = 3,
        .keywords = actions,
        .rest = COMPLETE_FILE,
        .run = tape_run,
    },
};

const struct family tape_commands = {"Tapes", commands, COUNT(commands)};

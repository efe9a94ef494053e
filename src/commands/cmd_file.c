/* load, save, snapshot */
#include <stdlib.h>

#include "commands/command.h"
#include "session/load.h"
#include "session/save.h"
#include "session/state.h"

static bool load_run(struct session *s, const struct args *args)
{
    uint16_t address = 0;

    if (args->count > 1 && !arg_address(&s->debugger, args->word[1], &address))
        return false;

    char *path = arg_path(args->word[0]);
    bool ok = load_file(s, path, args->count > 1 ? address : OWN_ADDRESS);
    free(path);
    return ok;
}

static bool reload_run(struct session *s, const struct args *args)
{
    (void)args;
    return s->reload ? s->reload(s->reload_context)
                     : diag_fail(&s->diag, "there is no command line to read again");
}

static bool save_range(struct session *s, const char *path, const struct args *args)
{
    uint16_t from;
    uint32_t to;
    int sound;

    if (!arg_address(&s->debugger, args->word[1], &from) ||
        !arg_hex(&s->debugger, args->word[2], ADDRESS_SPACE, "an end", &to))
        return false;
    if (to <= from)
        return diag_fail(&s->diag,
                         "there is nothing from %04X up to %04X; the top of memory is 10000", from,
                         to);
    return arg_sound(args, 3, &sound, &s->diag) && save_memory(s, path, from, to - from, sound);
}

static bool save_run(struct session *s, const struct args *args)
{
    char *path = arg_path(args->word[0]);
    bool ok = args->count == 1 && is_listing_name(path)  ? save_listing(s, path)
              : args->count < 3 || is_listing_name(path) ? command_misused("save", &s->diag)
                                                         : save_range(s, path, args);

    free(path);
    return ok;
}

static const char *const snapshot_keywords[] = {"save", "load", NULL};

static bool snapshot_run(struct session *s, const struct args *args)
{
    size_t loads;

    if (!arg_choice(args->word[0], snapshot_keywords, &loads, &s->diag))
        return false;

    char *path = arg_path(args->word[1]);
    bool ok = loads ? state_load(s, path, NAMED_IGNORED) : state_save(s, path);
    free(path);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "load",
        .usage = "FILE [ADDR]",
        .summary = "Load a file, whatever its format; a program goes straight to memory.",
        .details = "ADDR moves a program there, and raw bytes need one. A BASIC listing goes\n"
                   "into BASIC. A known ROM is fitted, a disk goes in the next drive, and a\n"
                   "snapshot is restored. FILE#2 or FILE#NAME is one file of a zip or a tape.\n"
                   "Source, such as FILE.asm, is assembled by pasmo.",
        .min_args = 1,
        .max_args = 2,
        .first = COMPLETE_FILE,
        .rest = COMPLETE_SYMBOL,
        .run = load_run,
    },
    {
        .name = "reload",
        .usage = "",
        .summary = "Read the command line's programs, symbols and lines again, and start afresh.",
        .details = "Breakpoints that were set by name or line follow. If a file is refused, the\n"
                   "old program goes on. --watch does this whenever the files change.",
        .release = 3,
        .run = reload_run,
    },
    {
        .name = "save",
        .usage = "FILE FROM TO [300|1200|2400|nascom1] | FILE.bas",
        .summary = "Write memory from FROM up to, but not including, TO; or a BASIC program.",
        .details = "The name gives the format: .nas, .hex, .cas, .wav or .bin. The last word is\n"
                   "the kind of sound in a .wav file. A .bas file takes the BASIC program\n"
                   "that is in memory, as a listing.",
        .min_args = 1,
        .max_args = 4,
        .first = COMPLETE_FILE,
        .rest = COMPLETE_SYMBOL,
        .run = save_run,
    },
    {
        .name = "snapshot",
        .usage = "save|load FILE",
        .summary = "Save or restore the whole machine.",
        .details = "Disk and card images are named in it, not copied. One that has changed since\n"
                   "comes back write-protected, until a reset.",
        .min_args = 2,
        .max_args = 2,
        .keywords = snapshot_keywords,
        .rest = COMPLETE_FILE,
        .run = snapshot_run,
    },
};

const struct family file_commands = {"Files", commands, COUNT(commands)};

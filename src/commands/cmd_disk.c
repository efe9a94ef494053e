/* disk, sd */
#include <stdlib.h>
#include <string.h>

#include "commands/command.h"

static bool change(struct session *s, int slot, struct word word)
{
    if (!word.quoted && strcmp(word.text, "eject") == 0)
        return drives_eject(&s->drives, slot);

    char *path = arg_path(word);
    bool ok = drives_insert(&s->drives, slot, path);
    free(path);
    return ok;
}

static bool make_disk(struct session *s, struct word name, struct word format)
{
    const char **names = allocate((disk_format_count + 1) * sizeof *names);
    char *path = arg_path(name);
    size_t index;

    for (size_t i = 0; i < disk_format_count; i++)
        names[i] = disk_formats[i].name;

    bool ok = arg_choice(format, names, &index, &s->diag) &&
              in_use_allows(&s->in_use, path, USE_NEW_DISK, &s->diag) &&
              image_create(path, &disk_formats[index].geometry, &s->diag);
    free(path);
    free(names);
    return ok;
}

static const char *const disk_keywords[] = {"0", "1", "2", "3", "new", NULL};

static bool disk_run(struct session *s, const struct args *args)
{
    size_t which;

    if (args->count == 0) {
        struct bytes text = {0};

        for (int drive = 0; drive < FLOPPY_DRIVES; drive++)
            drives_describe(&s->drives, drive, &text);
        session_reply_with(s, &text);
        return true;
    }
    if (!arg_choice(args->word[0], disk_keywords, &which, &s->diag))
        return false;
    if (args->count != (which < FLOPPY_DRIVES ? 2 : 3))
        return command_misused("disk", &s->diag);
    return which < FLOPPY_DRIVES ? change(s, (int)which, args->word[1])
                                 : make_disk(s, args->word[1], args->word[2]);
}

static const char *const sd_keywords[] = {"eject", NULL};

static bool sd_run(struct session *s, const struct args *args)
{
    return change(s, CARD_SLOT, args->word[0]);
}

static const struct command commands[] = {
    {
        .name = "disk",
        .usage = "[N FILE|N eject|new FILE FORMAT]",
        .summary = "Change the disk in drive N, make a blank one, or list the drives.",
        .details = "FILE is an image or its .config. FORMAT is polydos2, polydos2-fm, polydos3,\n"
                   "nasdos, nasdos-ss, map80, map80-48, cpm or cpm-ss. A new disk is filled\n"
                   "with E5: CP/M can use it at once, and other systems have to format it.",
        .max_args = 3,
        .keywords = disk_keywords,
        .rest = COMPLETE_FILE,
        .run = disk_run,
    },
    {
        .name = "sd",
        .usage = "FILE|eject",
        .summary = "Change the NASCOM 4's SD card.",
        .min_args = 1,
        .max_args = 1,
        .keywords = sd_keywords,
        .first = COMPLETE_FILE,
        .run = sd_run,
    },
};

const struct family disk_commands = {"Disks", commands, COUNT(commands)};

/* disk, sd */
#include <stdlib.h>
#include <string.h>

#include "board/nascom4.h"
#include "cards/floppy.h"
#include "commands/command.h"
#include "drives/drive_files.h"
#include "formats/fs/listing.h"
#include "formats/fs/volumes.h"
#include "formats/open/image_file.h"

static struct slot *floppy_slot(struct session *s, size_t drive)
{
    return drives_slot(&s->drives, &floppy_drives, (unsigned)drive);
}

static bool change(struct session *s, struct slot *slot, struct word word)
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
    struct disk disk = {0};
    size_t index;

    for (size_t i = 0; i < disk_format_count; i++)
        names[i] = disk_formats[i].name;

    bool ok = arg_choice(format, names, &index, &s->diag) &&
              in_use_allows(&s->in_use, path, USE_NEW_DISK, &s->diag);
    if (ok)
        disk_format_new(&disk_formats[index].geometry, &disk);
    ok = ok && image_file_write(path, &disk, false, &s->diag);
    disk_free(&disk);
    free(path);
    free(names);
    return ok;
}

enum action {
    DISK_NEW = FLOPPY_DRIVES,
    DISK_DIR,
    DISK_GET,
    DISK_PUT,
};

static const char *const disk_keywords[] = {"0", "1", "2", "3", "new", "dir", "get", "put", NULL};

/* What follows dir, get or put. */
struct file_request {
    size_t drive;
    char *word[2]; /* NULL if it was left out */
    const char *volume;
    struct transfer how;
};

/* The options are nascom-disk's. `*at` moves to the last word that is taken. */
static bool take_option(struct session *s, const struct args *args, size_t *at,
                        struct file_request *r)
{
    enum {
        TEXT,
        RAW,
        FORCE,
        VOLUME,
        LOAD,
        EXEC
    };
    static const char *const options[] = {"--text", "--raw",  "--force", "--volume",
                                          "--load", "--exec", NULL};
    uint16_t address = 0;
    size_t option;

    if (!arg_choice(args->word[*at], options, &option, &s->diag))
        return false;
    if (option >= VOLUME && ++*at == args->count)
        return diag_fail(&s->diag, "%s needs an argument", options[option]);
    if (option >= LOAD && !arg_address(&s->debugger, args->word[*at], &address))
        return false;
    switch (option) {
    case TEXT: r->how.text = true; break;
    case RAW: r->how.raw = true; break;
    case FORCE: r->how.force = true; break;
    case VOLUME: r->volume = args->word[*at].text; break;
    case LOAD: r->how.load = address; break;
    default: r->how.exec = address;
    }
    return true;
}

static bool parse_request(struct session *s, const struct args *args, enum action action,
                          struct file_request *r)
{
    static const char *const drives[] = {"0", "1", "2", "3", NULL};
    size_t most = action == DISK_DIR ? 0 : COUNT(r->word);
    size_t count = 0;

    if (args->count < 2)
        return command_misused("disk", &s->diag);
    if (!arg_choice(args->word[1], drives, &r->drive, &s->diag))
        return false;
    for (size_t at = 2; at < args->count; at++) {
        if (!args->word[at].quoted && strncmp(args->word[at].text, "--", 2) == 0) {
            if (!take_option(s, args, &at, r))
                return false;
        } else if (count == most) {
            return command_misused("disk", &s->diag);
        } else {
            r->word[count++] = arg_path(args->word[at]);
        }
    }
    return count > 0 || most == 0 || command_misused("disk", &s->diag);
}

static bool list_files(struct session *s, const struct drive_files *f)
{
    struct bytes text = {0};

    listing_in_columns(&f->volume, &f->dir, &text);
    session_reply_with(s, &text);
    for (const char *line = NULL; (line = bytes_next_string(&f->dir.damage, line));)
        session_notice(s, "%s: %s", f->image->name, line);
    return true;
}

static bool reach_files(struct session *s, const struct args *args, enum action action)
{
    struct file_request r = {.how = {.load = -1, .exec = -1}};
    struct drive_files f = {0};
    bool ok = parse_request(s, args, action, &r) &&
              drive_files_open(&f, floppy_slot(s, r.drive), r.volume, &s->diag) &&
              (action == DISK_DIR   ? list_files(s, &f)
               : action == DISK_GET ? drive_files_get(&f, r.word[0], r.word[1], &r.how, &s->in_use)
                                    : drive_files_put(&f, r.word[0], r.word[1], &r.how));

    drive_files_close(&f);
    free(r.word[0]);
    free(r.word[1]);
    return ok;
}

static bool disk_run(struct session *s, const struct args *args)
{
    size_t which;

    if (args->count == 0) {
        struct bytes text = {0};

        drives_describe(&s->drives, &floppy_drives, &text);
        session_reply_with(s, &text);
        return true;
    }
    if (!arg_choice(args->word[0], disk_keywords, &which, &s->diag))
        return false;
    if (which > DISK_NEW)
        return reach_files(s, args, (enum action)which);
    if (args->count != (which < FLOPPY_DRIVES ? 2 : 3))
        return command_misused("disk", &s->diag);
    return which < FLOPPY_DRIVES ? change(s, floppy_slot(s, which), args->word[1])
                                 : make_disk(s, args->word[1], args->word[2]);
}

static void offer_names(struct session *s, const struct args *before, struct bytes *words)
{
    struct file_request r = {0};
    struct drive_files f = {0};

    if (parse_request(s, before, DISK_DIR, &r) &&
        drive_files_open(&f, floppy_slot(s, r.drive), r.volume, &s->diag))
        for (size_t i = 0; i < f.dir.count; i++)
            bytes_add_string(words, copy_string(f.dir.files[i].name));
    drive_files_close(&f);
}

static enum completion disk_complete(struct session *s, const struct args *before,
                                     struct bytes *words)
{
    size_t which;

    if (before->count == 0 || !arg_choice(before->word[0], disk_keywords, &which, &s->diag))
        return COMPLETE_NOTHING;
    for (unsigned drive = 0; which > DISK_NEW && before->count == 1 && drive < FLOPPY_DRIVES;
         drive++)
        if (floppy_slot(s, drive)->image)
            bytes_add_string(words, format_string("%u", drive));
    for (size_t i = 0; which == DISK_NEW && before->count == 2 && i < disk_format_count; i++)
        bytes_add_string(words, copy_string(disk_formats[i].name));
    if (which == DISK_GET && before->count >= 2)
        offer_names(s, before, words);

    bool names_a_file =
        which <= DISK_NEW ? before->count == 1 : which != DISK_DIR && before->count > 1;
    return names_a_file && words->size == 0 ? COMPLETE_FILE : COMPLETE_NOTHING;
}

static const char *const sd_keywords[] = {"eject", NULL};

static bool sd_run(struct session *s, const struct args *args)
{
    return change(s, drives_slot(&s->drives, &sd_drive, 0), args->word[0]);
}

static const struct command commands[] = {
    {
        .name = "disk",
        .usage = "[N FILE|N eject|new FILE FORMAT|dir N|get N NAME [FILE]|put N FILE [NAME]]",
        .summary = "Change, make or list disks, and copy files from and to them.",
        .details = "N is a drive. \"disk N FILE\" puts an image or its .config in it.\n"
                   "\"disk new\" makes a formatted disk. FORMAT is polydos2, polydos2-fm,\n"
                   "polydos3, nasdos, nasdos-ss, map80, map80-48, cpm or cpm-ss.\n"
                   "dir, get and put take the options of nascom-disk(1): --text, --raw,\n"
                   "--force, --volume SIDE, --load ADDR and --exec ADDR.",
        .max_args = ANY_NUMBER,
        .keywords = disk_keywords,
        .complete = disk_complete,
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

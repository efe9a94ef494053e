#include "formats/open/output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "formats/audio/recording.h"
#include "formats/open/disk_locate.h"
#include "formats/open/input.h"

static const struct {
    unsigned kinds;
    const char *name;
} names[] = {
    {FILE_ZIP, "a zip file"},  {FILE_GZIP, "a gzip file"},   {FILE_DISK, "a disk image"},
    {FILE_SD, "a card image"}, {FILE_SOUND, "a sound file"}, {FILE_SNAPSHOT, "a snapshot"},
};

/* NULL for a kind that has no protection. */
static const char *name_of(enum file_kind kind)
{
    for (size_t i = 0; i < COUNT(names); i++)
        if (names[i].kinds & kind)
            return names[i].name;
    return NULL;
}

/* Our own standard output is written where it stands, whatever it has been given already. */
static enum file_kind kind_at(const char *path)
{
    enum file_kind kind = file_recognise_unread(path);
    uint64_t size;

    if (file_output_descriptor(path) >= 0)
        return kind & ANY_ARCHIVE ? kind : FILE_RAW;
    file_glimpse(path, (uint8_t[1]){0}, 1, &size);
    if (kind == FILE_RAW && size > 0 && (disk_format_of_size(size) || disk_is_described(path)))
        return FILE_DISK;
    return kind;
}

static bool picks_from_another(const char *path)
{
    char *file = input_file(path);
    struct stat status;
    bool picks = strcmp(file, path) != 0 && stat(file, &status) == 0 && S_ISREG(status.st_mode);

    free(file);
    return picks;
}

static bool is_unpacked(const char *path, enum file_kind kind, struct diag *diag)
{
    if (picks_from_another(path))
        return diag_fail(diag, "%s: one file of a tape or an archive cannot be written", path);
    return !(kind & ANY_ARCHIVE) ||
           diag_fail(diag, "%s: it is %s, and those are never written", path, name_of(kind));
}

/* WAV is the only sound that is written here, so any other is the user's own, heard or not. */
static bool may_hold_a_tape(const char *path)
{
    struct diag quiet = {0};
    struct recording recording = {0};
    uint8_t start[4] = {0};
    uint64_t size;

    file_glimpse(path, start, sizeof start, &size);

    bool may =
        memcmp(start, "RIFF", sizeof start) != 0 || recording_hear(&recording, path, NULL, &quiet);
    recording_free(&recording);
    return may;
}

bool output_may_replace(const char *path, unsigned kinds, struct diag *diag)
{
    enum file_kind old = kind_at(path);

    if (!is_unpacked(path, old, diag))
        return false;
    if ((old & ANY_IMAGE) && !(kinds & ANY_IMAGE))
        return file_is_unlocked(path, diag) &&
               diag_fail(diag, "%s: it is %s, so only an image is written over it", path,
                         name_of(old));
    if (old == FILE_SOUND && !(kinds & FILE_SOUND) && may_hold_a_tape(path))
        return diag_fail(diag, "%s: it is a recording of a tape, so only a tape is written over it",
                         path);
    return true;
}

bool output_may_extend(const char *path, struct diag *diag)
{
    enum file_kind old = kind_at(path);

    if (!is_unpacked(path, old, diag))
        return false;
    if (name_of(old))
        return file_is_unlocked(path, diag) &&
               diag_fail(diag, "%s: it is %s, which added bytes would spoil", path, name_of(old));
    return true;
}

enum file_kind output_kind(const struct bytes *contents)
{
    return file_recognise(contents, contents->size);
}

bool output_write(const char *path, const struct bytes *contents, struct diag *diag)
{
    return output_may_replace(path, output_kind(contents), diag) &&
           file_replace(path, contents->data, contents->size, diag);
}

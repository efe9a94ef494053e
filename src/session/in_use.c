#include "session/in_use.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "formats/open/input.h"

#define BIT(use) (1U << (use))

struct used_file {
    const void *owner;
    char *path;
    enum use use;
};

/* What has been read may be saved over by its like, and a tape may be recorded on as it plays. */
static const struct {
    const char *refusal;
    unsigned writers; /* the uses that may still write it */
} uses[] = {
    [USE_INPUT] = {"it was given to be read", BIT(USE_SAVE)},
    [USE_GIVEN_SNAPSHOT] = {"it was given to be read", BIT(USE_SNAPSHOT)},
    [USE_GIVEN_TAPE] = {"that tape is in use", BIT(USE_SAVE) | BIT(USE_RECORDING)},
    [USE_TAPE] = {"that tape is in use; \"tape eject\" frees it", BIT(USE_RECORDING)},
    [USE_IMAGE] = {"that image is in use", 0},
    [USE_STATE] = {"it is the state file", BIT(USE_SNAPSHOT) | BIT(USE_STATE)},
    [USE_LINK] = {"it is the link to the serial port", 0},
    [USE_RECORDING] = {"it is being recorded to", BIT(USE_RECORDING)},
    [USE_PRINTER] = {"it is the printer's file", 0},
    [USE_TRACE] = {"it is being traced to", BIT(USE_TRACE)},
    [USE_SOUND] = {"the sound is being written to it", 0},
};

void in_use_add(struct in_use *list, const void *owner, const char *spec, enum use use)
{
    list->files = reallocate(list->files, (list->count + 1) * sizeof *list->files);
    list->files[list->count] = (struct used_file){owner, input_file(spec), use};
    list->count++;
}

void in_use_drop(struct in_use *list, const void *owner)
{
    size_t before = list->count;

    list->count = 0;
    for (size_t i = 0; i < before; i++) {
        if (list->files[i].owner == owner)
            free(list->files[i].path);
        else
            list->files[list->count++] = list->files[i];
    }
}

void in_use_free(struct in_use *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->files[i].path);
    free(list->files);
}

static bool is_shared(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISBLK(status.st_mode);
}

static bool picks_from_another(const char *path)
{
    char *file = input_file(path);
    struct stat status;
    bool picks = strcmp(file, path) != 0 && stat(file, &status) == 0 && S_ISREG(status.st_mode);

    free(file);
    return picks;
}

bool in_use_allows(const struct in_use *list, const char *path, enum use use, struct diag *diag)
{
    int descriptor = file_output_descriptor(path);
    bool standard = descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO;
    enum file_kind kind = file_recognise_unread(path);

    for (const struct used_file *f = list->files; f && f < list->files + list->count; f++) {
        bool takes_turns = standard && f->use >= USE_RECORDING;

        if (!(uses[f->use].writers & BIT(use)) && !takes_turns && !is_shared(path) &&
            is_same_file(f->path, path))
            return diag_fail(diag, "%s: %s", path, uses[f->use].refusal);
    }
    if (picks_from_another(path))
        return diag_fail(diag, "%s: one file of a tape or an archive cannot be written", path);
    if (kind & ANY_ARCHIVE)
        return diag_fail(diag, "%s: it is a %s file, and those are never written", path,
                         kind == FILE_ZIP ? "zip" : "gzip");
    if ((use == USE_RECORDING || use == USE_PRINTER) && kind != FILE_RAW && !standard)
        return diag_fail(diag, "%s: it is a %s, which added bytes would spoil", path,
                         kind == FILE_SOUND  ? "sound file"
                         : kind == FILE_CARD ? "card image"
                         : kind == FILE_DISK ? "disk image"
                                             : "snapshot");
    return true;
}

bool in_use_write(const struct in_use *list, const char *path, enum use use,
                  const struct bytes *contents, struct diag *diag)
{
    return in_use_allows(list, path, use, diag) &&
           file_replace(path, contents->data, contents->size, diag);
}

#include "formats/open/in_use.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "formats/open/input.h"
#include "formats/open/output.h"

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

static bool is_free(const struct in_use *list, const char *path, enum use use, struct diag *diag)
{
    int descriptor = file_output_descriptor(path);
    bool standard = descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO;

    for (const struct used_file *f = list->files; f && f < list->files + list->count; f++) {
        bool takes_turns = standard && f->use >= USE_RECORDING;

        if (!(uses[f->use].writers & BIT(use)) && !takes_turns && !is_shared(path) &&
            is_same_file(f->path, path))
            return diag_fail(diag, "%s: %s", path, uses[f->use].refusal);
    }
    return true;
}

bool in_use_allows(const struct in_use *list, const char *path, enum use use, struct diag *diag)
{
    if (!is_free(list, path, use, diag))
        return false;
    switch (use) {
    case USE_RECORDING:
    case USE_PRINTER: return output_may_extend(path, diag);
    case USE_IMAGE:
    case USE_NEW_DISK: return output_may_replace(path, ANY_IMAGE, diag);
    default: return output_may_replace(path, FILE_RAW, diag);
    }
}

bool in_use_write(const struct in_use *list, const char *path, enum use use,
                  const struct bytes *contents, struct diag *diag)
{
    return is_free(list, path, use, diag) && output_write(path, contents, diag);
}

bool in_use_as(const struct in_use *list, const char *path, enum use use)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->files[i].use == use && is_same_file(list->files[i].path, path))
            return true;
    return false;
}

/* The files that hold a floppy as more than bare sectors. Each kind is one file and one row. */
#ifndef FORMATS_DISK_CONTAINER_H
#define FORMATS_DISK_CONTAINER_H

#include "formats/disk/survey.h"

/* What a file is known by. */
struct clue {
    const uint8_t *start;
    size_t count;  /* of bytes there: all of the file, or at least SD_CLUE_SIZE */
    uint64_t size; /* of the file */
};

struct container {
    const char *name;
    const char *article; /* "a" or "an" */

    /* The start of every such file, or a test, or both. */
    const char *signature;
    bool (*recognise)(const struct clue *clue);

    /* Give the survey each sector. Fail, with the place, for damage that cannot be passed. */
    bool (*read)(const struct bytes *file, struct survey *survey, struct diag *diag);
    const char *limit;      /* why no sector may have been found; or NULL */
    const char *conversion; /* for one that has no `read`: a command, and whose it is */

    /* Append the disk, freshly formatted. NULL if it is never written. */
    bool (*write)(const struct disk *disk, struct bytes *file, struct diag *diag);
    const char *extension; /* of a name that asks for that */
};

/* These give NULL for bare sectors. */
const struct container *container_of(const uint8_t *start, size_t count, uint64_t size);
const struct container *container_for_name(const char *path);

/* Fill the empty `disk`. `name` is for messages. */
bool container_decode(const struct container *c, const char *name, const struct bytes *file,
                      struct disk *disk, struct diag *diag);

#endif

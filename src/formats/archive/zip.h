/* A zip file in memory, through libzip. */
#ifndef FORMATS_ARCHIVE_ZIP_H
#define FORMATS_ARCHIVE_ZIP_H

#include "base/bytes.h"
#include "base/diag.h"

struct member {
    const char *name; /* in UTF-8, with its folders */
    uint64_t size;    /* unpacked, as the zip file claims */
    uint64_t index;
};

/* Folders, and what macOS adds to an archive, are no members. */
struct zip_reader {
    const char *name;
    struct zip *archive;
    struct member *members;
    size_t count;
};

bool zip_recognise(const uint8_t *start, size_t size);

/* `name` and `file` have to last until it is closed. On failure there is nothing to close. */
bool zip_reader_open(struct zip_reader *z, const char *name, const struct bytes *file,
                     struct diag *diag);
void zip_reader_close(struct zip_reader *z);

/* Fill the empty `contents` with a member, or with its start if it has more than `most` bytes. */
bool zip_reader_read(const struct zip_reader *z, const struct member *member, size_t most,
                     struct bytes *contents, struct diag *diag);

/* The member with that very name, but for its case. NULL if there is none. */
const struct member *zip_reader_find(const struct zip_reader *z, const char *name);

/* The same; or by its number from 1; or by its name without folders or extension, if no other's. */
const struct member *zip_reader_pick(const struct zip_reader *z, const char *wish);

#endif

/* Whole files, read with a limit and written without risk to what was there. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/bytes.h"
#include "base/diag.h"

enum {
    MEGABYTE = 1024 * 1024,
    FILE_LIMIT = 16 * MEGABYTE,     /* for any file that is held in memory, */
    SNAPSHOT_LIMIT = 64 * MEGABYTE, /* but this one, which may have such a file in it */
};

/* Fill the empty `contents`, which stays empty on failure. Pipes and devices will do. */
bool file_read(const char *path, struct bytes *contents, struct diag *diag);
bool file_read_up_to(const char *path, size_t limit, struct bytes *contents, struct diag *diag);

/*
 * Give `path` new contents by way of a temporary file beside it, so that whatever goes wrong it
 * is the old file or the new one, whole. Links are followed and permissions kept.
 */
bool file_replace(const char *path, const void *data, size_t size, struct diag *diag);

enum lock {
    LOCK_SHARED,
    LOCK_SOLE
};

/*
 * Claim an open file until it is closed. No locked file is replaced, by this run or another, so
 * nothing goes on being written to one that has lost its name. Devices and pipes are not locked.
 */
bool file_lock(int fd, const char *path, enum lock lock, struct diag *diag);

bool is_same_file(const char *one, const char *other);

/* write(2) until all is written. On failure errno says why. */
bool write_all(int fd, const void *data, size_t size);

/* Create the folders that lead to the file `path`, as `mkdir -p` would. */
bool make_parents(const char *path, struct diag *diag);

/* The part of `path` after its last slash. */
const char *base_name(const char *path);

#endif

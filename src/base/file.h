/* Whole files, read with a limit and written without risk to what was there. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/bytes.h"
#include "base/path.h"

enum {
    MEGABYTE = 1024 * 1024,
    FILE_LIMIT = 16 * MEGABYTE,     /* for any file that is held in memory, */
    SNAPSHOT_LIMIT = 64 * MEGABYTE, /* but this one, which may have such a file in it */
    UNPACKED_LIMIT = 64 * MEGABYTE, /* for an archive, and for a file that comes out of one */
};

/*
 * Fill the empty `contents`, which stays empty on failure. Pipes and devices will do,
 * and /dev/stdin is read from where it stands.
 */
bool file_read(const char *path, struct bytes *contents, struct diag *diag);
bool file_read_up_to(const char *path, size_t limit, struct bytes *contents, struct diag *diag);

/* Read up to `room` bytes from the start of a plain file, and give its size. Else both are 0. */
size_t file_glimpse(const char *path, uint8_t *start, size_t room, uint64_t *size);

/* Fill the empty `contents` with the first `size` bytes of an open file. */
bool file_read_start(int fd, const char *path, size_t size, struct bytes *contents,
                     struct diag *diag);

/*
 * Give `path` new contents by way of a temporary file beside it, so that whatever goes wrong it
 * is the old file or the new one, whole. Links are followed, and the mode is kept, as is the owner
 * where that is allowed. A device, a pipe or a descriptor of ours is just written to.
 * A temporary file that a killed writer left in the folder is removed.
 */
bool file_replace(const char *path, const void *data, size_t size, struct diag *diag);

/*
 * The same for the first `size` bytes of a plain file that is open and locked. `*fd` becomes the
 * new file's, which is locked before it has the name.
 */
bool file_rewrite(int *fd, const char *path, const void *data, size_t size, struct diag *diag);

/* The same for a file that is not there yet. It is never put over another, nor through a link. */
bool file_create(const char *path, const void *data, size_t size, struct diag *diag);

/* The same for a name that the user did not choose: a link there is replaced, not followed. */
bool file_replace_name(const char *path, const void *data, size_t size, struct diag *diag);

enum lock {
    LOCK_SHARED,
    LOCK_SOLE
};

/*
 * Claim an open file until it is closed. No locked file is replaced, by this run or another, so
 * nothing goes on being written to one that has lost its name. Devices and pipes are not locked.
 */
bool file_lock(int fd, const char *path, enum lock lock, struct diag *diag);
bool file_is_unlocked(const char *path, struct diag *diag);

/* Whether `path` has come to name another file than the open one. */
bool file_has_lost_name(int fd, const char *path);

/* The descriptor of ours that `path` stands for, as /dev/stdout and /dev/fd/3 do; or -1. */
int file_output_descriptor(const char *path);

/* Open a file, which is made if need be, for adding to. -1, with the cause, on failure. */
int file_open_to_append(const char *path, struct diag *diag);

/* At start-up; or else the next file to be opened, perhaps someone's disk, would be one of them. */
void fill_standard_descriptors(void);

/* write(2) until all is written. On failure errno says why. */
bool write_all(int fd, const void *data, size_t size);

#endif

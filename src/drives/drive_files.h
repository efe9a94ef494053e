/* The files on a floppy that is in a drive. */
#ifndef DRIVES_DRIVE_FILES_H
#define DRIVES_DRIVE_FILES_H

#include "drives/drives.h"
#include "formats/open/transfer.h"

struct drive_files {
    struct image *image;
    struct disk disk; /* a copy */
    struct volume volume;
    struct directory dir;
};

/* Call drive_files_close whether or not this succeeds. `volume` may be NULL. */
bool drive_files_open(struct drive_files *f, const struct slot *slot, const char *volume,
                      struct diag *diag);
void drive_files_close(struct drive_files *f);

/* To the host's file `path`; or for NULL, to a new one of its own name. */
bool drive_files_get(const struct drive_files *f, const char *name, const char *path,
                     const struct transfer *how, const struct in_use *in_use);

/* `name` may be NULL. */
bool drive_files_put(struct drive_files *f, const char *path, const char *name,
                     const struct transfer *how);

#endif

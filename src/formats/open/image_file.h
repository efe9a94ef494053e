/* The one way in which a floppy's or an SD card's image is found, unpacked, locked and decoded. */
#ifndef FORMATS_OPEN_IMAGE_FILE_H
#define FORMATS_OPEN_IMAGE_FILE_H

#include "formats/disk/container.h"
#include "formats/open/image_decode.h"

enum image_mode {
    IMAGE_READ,

    /*
     * Only what is looked at is read, and a read that fails raises SIGBUS. A floppy that is a
     * little short or long is taken too.
     */
    IMAGE_MAP,

    /* An image that cannot be written is refused. */
    IMAGE_WRITE,

    /*
     * For a drive, which takes one kind. An image that cannot be written is write-protected. Bare
     * sectors in a plain file stay there, and `disk` has no bytes.
     */
    IMAGE_FLOPPY_DRIVE,
    IMAGE_SD_DRIVE,
};

struct image_file {
    enum image_mode mode;
    char *path;                        /* the image's own, if a .config was named */
    char *config_file;                 /* or NULL */
    int fd;                            /* locked; or -1 for one in an archive */
    uint64_t size;                     /* of the file, once it is unpacked */
    char *protection;                  /* why a drive may never write it; or NULL */
    const struct container *container; /* NULL for bare sectors */
    struct disk disk;
    bool guessed; /* it is a floppy whose shape came from its size and contents */
    void *map;
    size_t map_size;
};

/* Call image_file_close whether or not this succeeds. Of a large SD card, only SD_SIZE is read. */
bool image_file_open(struct image_file *f, const char *spec, enum image_mode mode,
                     struct diag *diag);

/* The same for a drive that may have a `protection` of its own. */
bool image_file_open_protected(struct image_file *f, const char *spec, enum image_mode mode,
                               const char *protection, struct diag *diag);

/* Give it a .config, if with those contents it would no longer open as the same disk. */
bool image_file_keep_layout(struct image_file *f, const struct disk *disk, struct diag *diag);

/* Do that, and replace the file by its `disk`, whole or not at all. */
bool image_file_commit(struct image_file *f, struct diag *diag);
void image_file_close(struct image_file *f);

/* A whole new file, in the container that its name asks for. Only `force` puts it over another. */
bool image_file_write(const char *path, const struct disk *disk, bool force, struct diag *diag);

#endif

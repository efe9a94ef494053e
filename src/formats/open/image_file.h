/* A floppy or SD card image, read whole, that is then replaced whole or not at all. */
#ifndef FORMATS_OPEN_IMAGE_FILE_H
#define FORMATS_OPEN_IMAGE_FILE_H

#include "formats/disk/disk.h"

#define LOOSE_VOLUME                                                                               \
    "a volume of an SD card is no floppy; \"nascom-disk convert\" puts it in a card"

enum image_mode {
    IMAGE_READ,

    /*
     * Only what is looked at is read, and a read that fails raises SIGBUS. A floppy that is a
     * little short or long is taken too.
     */
    IMAGE_MAP,

    IMAGE_WRITE,
};

struct image_file {
    char *path; /* the image's own, if a .config was named */
    int fd;     /* locked; or -1 for one in an archive */
    struct disk disk;
    bool guessed; /* it is a floppy whose shape came from its size and contents */
    void *map;
    size_t map_size;
};

/* Call image_file_close whether or not this succeeds. Of a large SD card, only SD_SIZE is read. */
bool image_file_open(struct image_file *f, const char *spec, enum image_mode mode,
                     struct diag *diag);

/* If the image would no longer open as the same disk, it is given a .config first. */
bool image_file_commit(struct image_file *f, struct diag *diag);
void image_file_close(struct image_file *f);

/* A whole new file: HFE if its name says so. Only with `force` is it put over another. */
bool image_file_write(const char *path, const struct disk *disk, bool force, struct diag *diag);
bool is_hfe_name(const char *path);

/*
 * `disk` has the bytes of a floppy's file, and the geometry from its .config if it has one. Make
 * them sectors, in a known layout. `name` is for messages.
 */
bool floppy_decode(const char *name, struct disk *disk, struct diag *diag);

#endif

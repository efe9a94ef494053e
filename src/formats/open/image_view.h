/*
 * A look at all the files of a floppy or an SD card, whatever their volumes. It takes no lock, so
 * the image may be in a drive, and nobody who wants it for one is turned away.
 */
#ifndef FORMATS_OPEN_IMAGE_VIEW_H
#define FORMATS_OPEN_IMAGE_VIEW_H

#include "formats/fs/volumes.h"
#include "formats/open/input.h"

struct viewed_file {
    char *name; /* VOLUME/NAME on an SD card, or if the other side has that name too; else NAME */
    const struct volume *volume;
    const struct directory *directory;
    const struct dir_file *entry;
};

/* It points into itself, so it is not to be copied. */
struct image_view {
    struct disk disk;
    void *map;
    size_t map_size;
    struct volume volumes[MOST_VOLUMES];
    struct directory directories[MOST_VOLUMES]; /* empty for one that is not formatted */
    size_t volume_count;
    struct viewed_file *files;
    size_t count;
};

/* Whether the input is an image, or the .config of one. */
bool input_is_image(const struct input *in);

/* It takes the bytes from `in`. Call image_view_close whether or not it succeeds. */
bool image_view_open(struct image_view *view, struct input *in, struct diag *diag);
void image_view_close(struct image_view *view);

#endif

/* From the name of a floppy image, or of its .config, to the image's file and its description. */
#ifndef FORMATS_OPEN_DISK_LOCATE_H
#define FORMATS_OPEN_DISK_LOCATE_H

#include "formats/disk/disk_config.h"

struct disk_location {
    char *config_file;         /* NULL if there is none, and then the geometry is all zeros */
    struct disk_config config; /* its `image` is the name to open, with the #MEMBER of a zip file */
};

/*
 * A .config uses the image beside it, wherever its text says that the image is, so that a copied
 * folder keeps to itself; a warning names an image that is anywhere else. An image that is named by
 * itself heeds a .config of the same name, and is refused if that is faulty.
 * Call disk_location_free if this succeeds.
 */
bool disk_locate(const char *spec, struct disk_location *found, struct diag *diag);
void disk_location_free(struct disk_location *found);

/* Whether a .config of the same name says that this file is an image. */
bool disk_is_described(const char *spec);

/*
 * Give an image that has no .config one, and say so. Do it before the change that calls for it, as
 * it is true of the old contents too. Returns its name, to be freed; or NULL, with the cause.
 */
char *disk_pin(const char *image, const struct geometry *g, struct diag *diag);

#endif

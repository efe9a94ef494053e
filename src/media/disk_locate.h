/* From the name of a floppy image, or of its .config, to the image's file and its description. */
#ifndef MEDIA_DISK_LOCATE_H
#define MEDIA_DISK_LOCATE_H

#include "media/disk_config.h"

/*
 * An image that is named by itself still heeds a .config of the same name that describes it.
 * Without one the geometry is all zeros. Free `config->image` if this succeeds.
 */
bool disk_locate(const char *path, struct disk_config *config, struct diag *diag);

#endif

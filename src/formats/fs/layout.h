/* The order of a bare image's tracks, which only its contents can tell. */
#ifndef FORMATS_FS_LAYOUT_H
#define FORMATS_FS_LAYOUT_H

#include "formats/disk/disk.h"

/* Set its layout: the sides alternate, unless its directories show that side 0 is first. */
void disk_find_layout(struct disk *disk);

/* Whether that would find the layout that it has. If not, its file needs a .config. */
bool disk_shows_layout(const struct disk *disk);

/* For one that disk_find_layout can give. */
const char *layout_in_words(unsigned layout);

#endif

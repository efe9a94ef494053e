/*
 * The original ROMs inside a disk or an SD card, or an archive of those. Unpacking a card takes
 * longer than a start may, so what was found in each file is kept in the user's cache folder.
 */
#ifndef FORMATS_OPEN_IMAGE_ROMS_H
#define FORMATS_OPEN_IMAGE_ROMS_H

#include "base/bytes.h"
#include "formats/rom/catalogue.h"

struct image_rom {
    const char *pick; /* what follows the file's name in the spec that opens it, from the # on */
    const struct known_rom *known;
    const uint8_t *data;
};

/* Fill the empty `found`. A file that is no image, or cannot be read, has none. */
void image_roms_search(const char *file, struct bytes *found);

/* Take the one at `*offset`, which starts at 0. False after the last. */
bool image_roms_next(const struct bytes *found, size_t *offset, struct image_rom *rom);

#endif

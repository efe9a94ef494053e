/* What a file of a disk is, by its directory entry and its contents. */
#ifndef FORMATS_OPEN_DISK_FILE_H
#define FORMATS_OPEN_DISK_FILE_H

#include "formats/open/image_view.h"
#include "formats/rom/catalogue.h"

/*
 * Fill the bytes, kind, `program` and `no_program` of an input that has none. Text stops at its end
 * mark, unless it is wanted `as_stored`.
 */
void disk_file_take(const struct viewed_file *file, bool as_stored, struct input *in);

/* Whether it is whole, and is BASIC or has an entry of its own. */
bool disk_file_is_program(const struct viewed_file *file);

/*
 * Whether its PolyDos directory seems to be another disk's, as when one that was held in memory has
 * been written after a change of disks. The sign is that several overlays do not start with their
 * names.
 */
bool disk_file_is_misplaced(const struct viewed_file *file);

/* The original ROM that those bytes are, but for the rest of their last sector; or NULL. */
const struct known_rom *disk_file_rom(const struct bytes *stored);

/* The original ROM that starts at that block, ahead of an SD card's volumes; or NULL. */
const struct known_rom *sd_block_rom(const struct disk *sd, uint32_t block);

enum {
    SD_ROM_BLOCKS = 0x400
};

#define SD_BLOCK_PICK "block/"

#endif

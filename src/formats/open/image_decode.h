/*
 * From the bytes of an image's file, wherever they came from, to a disk. Nothing here opens a file.
 *
 * `disk` comes with those bytes, which may be borrowed, and with the geometry from its .config or
 * else zeros. `name` is for messages. Call disk_free whether or not these succeed.
 */
#ifndef FORMATS_OPEN_IMAGE_DECODE_H
#define FORMATS_OPEN_IMAGE_DECODE_H

#include "formats/disk/disk.h"

#define LOOSE_VOLUME                                                                               \
    "a volume of an SD card is no floppy; \"nascom-disk convert\" puts it in a card"

/* A floppy, an SD card or a volume out of one. Of an SD card's `size`, only the start is needed. */
bool image_decode(const char *name, struct disk *disk, uint64_t size, struct diag *diag);

/* Only what a floppy drive takes. */
bool floppy_decode(const char *name, struct disk *disk, uint64_t size, struct diag *diag);

/*
 * After those have failed: take bare sectors that are a little short or long, with a warning, if
 * only one format makes sense of them.
 */
bool floppy_salvage(const char *name, struct disk *disk, struct diag *diag);

#endif

/* HFE, the HxC and Gotek container: each track's cells as a drive's head would meet them. */
#ifndef FORMATS_DISK_HFE_H
#define FORMATS_DISK_HFE_H

#include "formats/disk/disk.h"

bool hfe_recognise(const uint8_t *start, size_t size);

/* Fill the empty `disk` with the sectors of the format that most of the tracks have. */
bool hfe_decode(const char *name, const struct bytes *file, struct disk *disk, struct diag *diag);

/* Append the disk, freshly formatted. A bad sector gets a wrong CRC. */
bool hfe_encode(const struct disk *disk, struct bytes *file, struct diag *diag);

#endif

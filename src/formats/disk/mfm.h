/*
 * A double-density track in the IBM format, as cells: a clock and then a data cell for each bit.
 * They are packed as HFE has them, with the first cell in a byte's lowest bit.
 */
#ifndef FORMATS_DISK_MFM_H
#define FORMATS_DISK_MFM_H

#include "formats/disk/sector.h"

/* Find the sectors whose IDs can be read, and return their number. The track is a circle. */
size_t mfm_decode(const struct bytes *cells, struct sector found[MOST_TRACK_SECTORS]);

/* Fill the empty `cells` with a track of `length` bytes, in which the sectors have to fit. */
void mfm_encode(const struct sector *sectors, size_t count, size_t length, struct bytes *cells);

#endif

/*
 * A double-density track in the IBM format, as cells: a clock and then a data cell for each bit.
 * They are packed as HFE has them, with the first cell in a byte's lowest bit.
 */
#ifndef FORMATS_DISK_MFM_H
#define FORMATS_DISK_MFM_H

#include "base/bytes.h"

enum {
    MFM_MOST_SECTORS = 64, /* on a track */
    MFM_LARGEST_SECTOR = 1024,
    MFM_OVERHEAD = 62, /* the bytes that go with each sector, less the gap after it */
};

struct mfm_sector {
    uint8_t cylinder, side, id; /* as its ID field has them */
    uint16_t size;
    bool good; /* its data field is there, with the right CRC */
    uint8_t data[MFM_LARGEST_SECTOR];
};

/* Find the sectors whose IDs can be read, and return their number. The track is a circle. */
size_t mfm_decode(const struct bytes *cells, struct mfm_sector found[MFM_MOST_SECTORS]);

/* Fill the empty `cells` with a track of `length` bytes, in which the sectors have to fit. */
void mfm_encode(const struct mfm_sector *sectors, size_t count, size_t length, struct bytes *cells);

#endif

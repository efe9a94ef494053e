/* A whole track of a floppy in the IBM format, as Read Track gives it and Write Track takes it. */
#ifndef CHIPS_TRACK_H
#define CHIPS_TRACK_H

#include <stddef.h>

#include "chips/medium.h"

enum {
    LONGEST_TRACK = 10416, /* of an 8-inch disk at double density */
    ID_SIZE = 6,           /* track, side, sector, size code and CRC */
    WRITE_CRC = 0xF7,
};

struct track {
    struct medium *disk;
    uint8_t cylinder, side;
};

/* An image does not say, so these go by how much its tracks hold. */
bool track_is_single_density(const struct medium *disk);
size_t track_length(const struct medium *disk);

bool track_exists(struct track t);

/* The medium's number for the track's `index`th sector. */
uint32_t track_sector(struct track t, unsigned index);

void track_id(struct track t, unsigned index, uint8_t id[ID_SIZE]);

/* A sector's data, and if `length` is more than that, its CRC and the gap. */
bool track_read_sector(struct track t, unsigned index, uint8_t *bytes, size_t length);

/* Fill track_length bytes. False if the medium cannot be read. */
bool track_read(struct track t, uint8_t *bytes);

/* Store the sectors in what was sent to Write Track: all of them, or none if they do not fit. */
bool track_write(struct track t, const uint8_t *bytes, size_t size, bool single_density);

#endif

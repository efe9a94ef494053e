/* A floppy's tracks as a controller meets them: sectors, each with an ID, in some order. */
#ifndef FORMATS_DISK_SECTOR_H
#define FORMATS_DISK_SECTOR_H

#include "formats/disk/disk.h"

enum {
    MOST_TRACK_SECTORS = 64, /* on a track */
    SMALLEST_SECTOR = 128,
    LARGEST_SECTOR = 1024,
    SECTOR_OVERHEAD = 62, /* the bytes that go with each at double density, less the gap after it */
    MINI_TRACK = 6250,    /* bytes, at 250 kbit/s and 300 rpm */
};

struct sector {
    uint8_t cylinder, side, id; /* as its ID field has them */
    uint16_t size;
    bool good; /* its data field is there, with the right CRC */
    uint8_t data[LARGEST_SECTOR];
};

/* An ID's code for a size: 0 for 128 bytes, 1 for 256, and so on. */
uint8_t sector_size_code(unsigned size);

bool geometry_is_single_density(const struct geometry *g);

/* 1 if it is written at 250 kbit/s, as a 5.25-inch disk is; 2 if it needs 500. */
unsigned geometry_speed(const struct geometry *g);

/* Fail unless a floppy could have such tracks. */
bool geometry_check_tracks(const struct geometry *g, struct diag *diag);

/* The sectors of a track that has passed that, in the order of its format. Free them. */
struct sector *sectors_of_track(const struct disk *disk, uint8_t cylinder, uint8_t side);

#endif

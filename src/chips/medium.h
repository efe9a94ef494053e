/* A floppy disk or an SD card, as a controller sees it: sectors of one size, numbered from 0. */
#ifndef CHIPS_MEDIUM_H
#define CHIPS_MEDIUM_H

#include <stdbool.h>
#include <stdint.h>

/* Why a controller would not write. */
enum refusal {
    REFUSED_PROTECTED,
    REFUSED_BEYOND_END,
    REFUSED_FORMAT, /* the track would not have the sectors that the medium has */
};

struct medium {
    uint32_t sector_count;
    uint16_t sector_size;
    bool write_protected;

    /* A floppy's. Its sectors are numbered along a track, then by side, then by cylinder. */
    uint8_t cylinders, sides, track_sectors;
    uint8_t first_id;

    /* When `write` returns true, the sector is safe. */
    bool (*read)(struct medium *medium, uint32_t sector, uint8_t *data);
    bool (*write)(struct medium *medium, uint32_t sector, const uint8_t *data);
    void (*refused)(struct medium *medium, enum refusal why);
};

#endif

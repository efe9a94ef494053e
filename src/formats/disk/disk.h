/* Floppy and SD card images: bare sectors, known by their size or described by a .config file. */
#ifndef FORMATS_DISK_DISK_H
#define FORMATS_DISK_DISK_H

#include "base/bytes.h"
#include "base/diag.h"

enum {
    FORMAT_FILL = 0xE5,
    NASDOS_CYLINDERS = 77, /* that it formats and puts files on, of its disk's 80 */
    SPARE_CYLINDERS = 4,   /* that a drive can reach beyond those of a format */
    SD_SECTOR = 512,
    SD_SIZE = 34078720,
    SD_CLUE_SIZE = 9 * SD_SECTOR, /* up to the end of its first profile */
};

/* The order of the tracks in the file. Without any of these, the sides alternate. */
enum layout {
    LAYOUT_SEQUENTIAL = 1 << 0,
    LAYOUT_REVERSE_SIDE0 = 1 << 1,
    LAYOUT_REVERSE_SIDE1 = 1 << 2,
    LAYOUT_SIDES_SWAPPED = 1 << 3,
};

struct geometry {
    uint8_t cylinders, sides, sectors;
    uint8_t first_id;
    uint16_t sector_size;
    unsigned layout;
};

/* The whole of a floppy or an SD card, in memory. */
struct disk {
    struct bytes bytes;
    struct geometry geometry; /* all zeros for an SD card */
    bool *bad;                /* for each of a floppy's sectors; NULL if none can be */
};

static inline bool disk_is_sd(const struct disk *disk)
{
    return disk->geometry.sides == 0;
}

static inline bool disk_is_bad(const struct disk *disk, uint32_t sector)
{
    return disk->bad && disk->bad[sector];
}

/* Append, say, "3 bad sectors, the first at ..."; false, and nothing, if there is none. */
bool disk_describe_bad(const struct disk *disk, struct bytes *text);

void disk_free(struct disk *disk);

/* The cylinders that start with their middle sector. */
enum skew {
    SKEW_NONE,
    SKEW_CYLINDER_0,
    SKEW_ODD_CYLINDERS,
};

/* The order in which a system's own FORMAT puts the sectors round a track. */
struct interleave {
    uint8_t step;                         /* from one sector's place to the next one's */
    uint8_t plain_cylinders, plain_sides; /* the system tracks, which are in order */
    enum skew skew;
};

struct disk_format {
    const char *name; /* for "disk new" */
    struct geometry geometry;
    const struct interleave *interleave;
};

extern const struct disk_format disk_formats[];
extern const size_t disk_format_count;

/* NULL if no disk has that size. */
const struct disk_format *disk_format_of_size(uint64_t size);

/* The smallest with tracks like those of `g`, on which a drive could reach so many; or NULL. */
const struct disk_format *disk_format_holding(const struct geometry *g, unsigned cylinders);

uint32_t geometry_sectors(const struct geometry *g);
uint32_t geometry_size(const struct geometry *g);

/* Whether they differ in nothing but their cylinders and layout. */
bool geometry_has_tracks_of(const struct geometry *g, const struct geometry *other);

/* Where a sector is in the file. They count along a track, then by side, then by cylinder. */
uint32_t geometry_offset(const struct geometry *g, uint32_t sector);

/* Append, say, "cylinder 3, side 1, sector 7". */
void geometry_describe_sector(const struct geometry *g, uint32_t sector, struct bytes *text);

/* By the pointer into the guest's directory that follows a PolyDos disk's name. */
bool starts_as_polydos(const uint8_t *start, size_t count);

/* By its size, or by a profile among its first `count` bytes. */
bool sd_recognise(const uint8_t *start, size_t count, uint64_t size);

#endif

/* Floppy and SD card images: bare sectors, known by their size or described by a .config file. */
#ifndef FORMATS_DISK_DISK_H
#define FORMATS_DISK_DISK_H

#include "base/bytes.h"
#include "base/diag.h"

enum {
    CARD_BLOCK = 512,
    CARD_SIZE = 34078720,
    CARD_CLUE_SIZE = 9 * CARD_BLOCK, /* up to the end of its first profile */
    DISK_CLUE_SIZE = 0x5400,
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

struct disk_format {
    const char *name; /* for "disk new" */
    struct geometry geometry;
};

extern const struct disk_format disk_formats[];
extern const size_t disk_format_count;

/* NULL if no disk has that size. */
const struct disk_format *disk_format_of_size(uint64_t size);

uint32_t geometry_size(const struct geometry *g);

/* Where a sector is in the file. They count along a track, then by side, then by cylinder. */
uint32_t geometry_offset(const struct geometry *g, uint32_t sector);

/*
 * The 800K images come with their tracks in two orders. True if the CP/M directory in these first
 * DISK_CLUE_SIZE bytes is where LAYOUT_SEQUENTIAL puts it, and not where the usual order does.
 */
bool disk_looks_sequential(const struct geometry *g, const uint8_t *start);

/* By its size, or by a profile among its first `count` bytes. */
bool card_recognise(const uint8_t *start, size_t count, uint64_t size);

#endif

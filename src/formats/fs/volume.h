/*
 * The part of a disk or an SD card that one file system has: sectors, numbered as that system does.
 */
#ifndef FORMATS_FS_VOLUME_H
#define FORMATS_FS_VOLUME_H

#include "formats/disk/disk.h"

/* The way in which a system goes through a floppy's tracks, whatever their order in a file. */
enum track_order {
    BOTH_SIDES_IN_TURN,
    ONE_SIDE,
    SIDE_0_THEN_SIDE_1,
    SIDE_0_THEN_BACK, /* side 1 from its last cylinder to its first */
};

struct volume_format {
    const char *title;
    const struct file_system *system;
    enum track_order order;
    uint16_t directory, directory_sectors; /* its first sector, and their number */
    uint16_t block_size, blocks;           /* CP/M's */
};

struct volume {
    const struct volume_format *format;
    struct disk *disk;
    char name[12]; /* for --volume; "" if it is all that the disk has */
    uint32_t sectors;
    uint16_t sector_size;
    uint8_t side;         /* for ONE_SIDE */
    uint32_t first_block; /* on an SD card, where each sector has a block to itself */
};

/* A floppy's own number for a sector. */
uint32_t volume_floppy_sector(const struct volume *v, uint32_t sector);

uint8_t *volume_sector(const struct volume *v, uint32_t sector);
bool volume_is_bad(const struct volume *v, uint32_t sector);

/* Whether a sector has just one byte, over and over, as formatting leaves it. */
bool volume_is_blank(const struct volume *v, uint32_t sector);

/* Set `count` sectors to the byte. */
void volume_fill(struct volume *v, uint32_t first, uint32_t count, uint8_t byte);

/* The directory's byte at `offset`. What follows it is valid to the end of its sector. */
uint8_t *volume_directory(const struct volume *v, size_t offset);

/* Append, say, "cylinder 3, side 1, sector 7", or "block 4A1". */
void volume_describe_sector(const struct volume *v, uint32_t sector, struct bytes *text);

#endif

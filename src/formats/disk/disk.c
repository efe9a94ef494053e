#include "formats/disk/disk.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"

enum {
    FIRST_PROFILE = 8 * SD_SECTOR,
    MENU_PART = 0x400 * SD_SECTOR,
};

/*
 * Gemini's is that of real disks. The other systems' FORMAT asks for a skew, and these are what it
 * writes for the same step.
 */
static const struct interleave gemini_48 = {.step = 3, .plain_cylinders = 1, .plain_sides = 2};
static const struct interleave gemini_96 = {.step = 3, .plain_cylinders = 2, .plain_sides = 1};
static const struct interleave polydos_order = {.step = 3};
static const struct interleave nasdos_order = {.step = 3, .skew = SKEW_ODD_CYLINDERS};
static const struct interleave cpm_order = {.step = 3, .skew = SKEW_CYLINDER_0};

const struct disk_format disk_formats[] = {
    {"polydos2-fm", {35, 2, 10, 0, 256, 0}, &polydos_order},
    {"polydos2", {35, 2, 18, 0, 256, 0}, &polydos_order},
    {"polydos3", {80, 1, 18, 0, 256, 0}, &polydos_order},
    {"nasdos-ss", {80, 1, 16, 1, 256, 0}, &nasdos_order},
    {"nasdos", {80, 2, 16, 1, 256, 0}, &nasdos_order},
    {"map80-48", {35, 2, 10, 0, 512, 0}, &gemini_48},
    {"map80", {80, 2, 10, 0, 512, 0}, &gemini_96},
    {"cpm-ss", {77, 1, 10, 1, 512, 0}, &cpm_order},
    {"cpm", {77, 2, 10, 1, 512, 0}, &cpm_order},
};

const size_t disk_format_count = COUNT(disk_formats);

/* These are known when they are met, but never made. */
static const struct disk_format short_formats[] = {
    {"nasdos-ss", {NASDOS_CYLINDERS, 1, 16, 1, 256, 0}, &nasdos_order},
    {"nasdos", {NASDOS_CYLINDERS, 2, 16, 1, 256, 0}, &nasdos_order},
};

uint32_t geometry_sectors(const struct geometry *g)
{
    return (uint32_t)g->cylinders * g->sides * g->sectors;
}

uint32_t geometry_size(const struct geometry *g)
{
    return geometry_sectors(g) * g->sector_size;
}

bool geometry_has_tracks_of(const struct geometry *g, const struct geometry *other)
{
    return g->sides == other->sides && g->sectors == other->sectors &&
           g->first_id == other->first_id && g->sector_size == other->sector_size;
}

const struct disk_format *disk_format_of_size(uint64_t size)
{
    for (size_t i = 0; i < disk_format_count; i++)
        if (geometry_size(&disk_formats[i].geometry) == size)
            return &disk_formats[i];
    for (size_t i = 0; i < COUNT(short_formats); i++)
        if (geometry_size(&short_formats[i].geometry) == size)
            return &short_formats[i];
    return NULL;
}

const struct disk_format *disk_format_holding(const struct geometry *g, unsigned cylinders)
{
    const struct disk_format *best = NULL;

    for (size_t i = 0; i < disk_format_count; i++) {
        const struct geometry *known = &disk_formats[i].geometry;

        if (geometry_has_tracks_of(known, g) &&
            known->cylinders + (unsigned)SPARE_CYLINDERS >= cylinders &&
            (!best || known->cylinders < best->geometry.cylinders))
            best = &disk_formats[i];
    }
    return best;
}

uint32_t geometry_offset(const struct geometry *g, uint32_t sector)
{
    uint32_t side = sector / g->sectors % g->sides;
    uint32_t cylinder = sector / g->sectors / g->sides;

    if (g->layout & (side ? LAYOUT_REVERSE_SIDE1 : LAYOUT_REVERSE_SIDE0))
        cylinder = g->cylinders - 1U - cylinder;
    if (g->layout & LAYOUT_SIDES_SWAPPED)
        side = g->sides - 1U - side;

    uint32_t track =
        g->layout & LAYOUT_SEQUENTIAL ? side * g->cylinders + cylinder : cylinder * g->sides + side;
    return (track * g->sectors + sector % g->sectors) * g->sector_size;
}

void geometry_describe_sector(const struct geometry *g, uint32_t sector, struct bytes *text)
{
    bytes_printf(text, "cylinder %u, side %u, sector %u", sector / g->sectors / g->sides,
                 sector / g->sectors % g->sides, sector % g->sectors + g->first_id);
}

bool disk_describe_bad(const struct disk *disk, struct bytes *text)
{
    uint32_t count = 0;
    uint32_t first = 0;

    for (uint32_t sector = geometry_sectors(&disk->geometry); sector-- > 0;) {
        count += disk_is_bad(disk, sector);
        first = disk_is_bad(disk, sector) ? sector : first;
    }
    if (count == 0)
        return false;
    bytes_printf(text, "%u bad sector%s at ", count, count == 1 ? "," : "s, the first");
    geometry_describe_sector(&disk->geometry, first, text);
    return true;
}

void disk_free(struct disk *disk)
{
    bytes_free(&disk->bytes);
    free(disk->bad);
    disk->bad = NULL;
}

bool starts_as_polydos(const uint8_t *start, size_t count)
{
    enum {
        POINTER_PAGE = 0x17
    };

    return count > POINTER_PAGE && start[POINTER_PAGE] >= 0xC4 && start[POINTER_PAGE] <= 0xC8;
}

/*
 * Where an SD card has its first profile, a disk has a file, which may hold anything. An SD card's
 * PolyDos volume is as large as its menu part.
 */
static bool is_a_disk(const uint8_t *start, size_t count, uint64_t size)
{
    return disk_format_of_size(size) || (size == MENU_PART && starts_as_polydos(start, count));
}

bool sd_recognise(const uint8_t *start, size_t count, uint64_t size)
{
    if (size == SD_SIZE)
        return true;
    if (size % SD_SECTOR != 0 || count < SD_CLUE_SIZE || is_a_disk(start, count, size))
        return false;

    const uint8_t *profile = start + FIRST_PROFILE;
    size_t length = 0;
    while (length < SD_SECTOR && profile[length] &&
           strchr("0123456789ABCDEFGILPW= ", profile[length]))
        length++;
    return length > 4 && strchr("GILPW", profile[0]) && hex_digit(profile[1]) >= 0 &&
           memchr(profile, 'G', length) && memchr(profile, '=', length);
}

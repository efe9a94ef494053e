#include "formats/disk/disk.h"

#include <string.h>

#include "base/number.h"

enum {
    ENTRY_SIZE = 32, /* of a CP/M directory */
    ENTRIES_SAMPLED = 32,
    NAME_SIZE = 11,
    LAST_KIND = 0x21, /* users, and CP/M 3's label and date stamps */
    UNUSED = 0xE5,
    SEQUENTIAL_DIRECTORY = 0x2800,
    INTERLEAVED_DIRECTORY = 0x5000,
    FIRST_PROFILE = 8 * CARD_BLOCK,
};

const struct disk_format disk_formats[] = {
    {"polydos2-fm", {35, 2, 10, 0, 256, 0}}, {"polydos2", {35, 2, 18, 0, 256, 0}},
    {"polydos3", {80, 1, 18, 0, 256, 0}},    {"nasdos-ss", {80, 1, 16, 1, 256, 0}},
    {"nasdos", {80, 2, 16, 1, 256, 0}},      {"map80-48", {35, 2, 10, 0, 512, 0}},
    {"map80", {80, 2, 10, 0, 512, 0}},       {"cpm-ss", {77, 1, 10, 1, 512, 0}},
    {"cpm", {77, 2, 10, 1, 512, 0}},
};

const size_t disk_format_count = COUNT(disk_formats);

uint32_t geometry_size(const struct geometry *g)
{
    return (uint32_t)g->cylinders * g->sides * g->sectors * g->sector_size;
}

const struct disk_format *disk_format_of_size(uint64_t size)
{
    for (size_t i = 0; i < disk_format_count; i++)
        if (geometry_size(&disk_formats[i].geometry) == size)
            return &disk_formats[i];
    return NULL;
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

static bool is_file_entry(const uint8_t *entry)
{
    for (size_t i = 1; i <= NAME_SIZE; i++)
        if ((entry[i] & 0x7F) < ' ' + (i == 1) || (entry[i] & 0x7F) >= 'a')
            return false;
    return entry[0] < LAST_KIND;
}

static bool is_directory(const uint8_t *entries)
{
    unsigned files = 0;

    for (const uint8_t *e = entries; e < entries + ENTRIES_SAMPLED * ENTRY_SIZE; e += ENTRY_SIZE) {
        if (!is_file_entry(e) && e[0] != UNUSED && e[0] != LAST_KIND)
            return false;
        files += is_file_entry(e);
    }
    return files > 0;
}

bool disk_looks_sequential(const struct geometry *g, const uint8_t *start)
{
    return geometry_size(g) == 800 * 1024 && is_directory(start + SEQUENTIAL_DIRECTORY) &&
           !is_directory(start + INTERLEAVED_DIRECTORY);
}

bool card_recognise(const uint8_t *start, size_t count, uint64_t size)
{
    if (size == CARD_SIZE)
        return true;
    if (size % CARD_BLOCK != 0 || count < CARD_CLUE_SIZE)
        return false;

    const uint8_t *profile = start + FIRST_PROFILE;
    size_t length = 0;
    while (length < CARD_BLOCK && profile[length] &&
           strchr("0123456789ABCDEFGILPW= ", profile[length]))
        length++;
    return length > 4 && strchr("GILPW", profile[0]) && hex_digit(profile[1]) >= 0 &&
           memchr(profile, 'G', length) && memchr(profile, '=', length);
}

#include "chips/track.h"

#include <string.h>

enum {
    MINI_TRACK = 6250,      /* bytes round a 5.25-inch disk at double density */
    MOST_SINGLE = 26 * 128, /* the most data on any track at single density */
    OVERHEAD = 40,          /* the least that goes with each sector: marks, ID, CRCs and gaps */

    ID_MARK = 0xFE,
    DATA_MARK = 0xFB,
    DELETED_MARK = 0xF8,
    SYNC = 0xA1,
    SYNC_COUNT = 3,
    ZERO_COUNT = 6,
};

bool track_is_single_density(const struct medium *disk)
{
    return disk->track_sectors * disk->sector_size <= MOST_SINGLE;
}

size_t track_length(const struct medium *disk)
{
    size_t divisor = track_is_single_density(disk) ? 2 : 1;
    size_t needed = (size_t)disk->track_sectors * (disk->sector_size + (size_t)OVERHEAD);

    return (needed <= MINI_TRACK / divisor ? MINI_TRACK : LONGEST_TRACK) / divisor;
}

bool track_exists(struct track t)
{
    return t.cylinder < t.disk->cylinders && t.side < t.disk->sides;
}

uint32_t track_sector(struct track t, unsigned index)
{
    return ((uint32_t)t.cylinder * t.disk->sides + t.side) * t.disk->track_sectors + index;
}

static uint8_t size_code(const struct medium *disk)
{
    uint8_t code = 0;

    while (128 << code < disk->sector_size)
        code++;
    return code;
}

/* CRC-16/CCITT. */
static uint16_t crc_byte(uint16_t crc, uint8_t byte)
{
    crc ^= (uint16_t)(byte << 8);
    for (int bit = 0; bit < 8; bit++)
        crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
    return crc;
}

/* Put the CRC after a field. It takes in the mark, and the sync bytes that double density has. */
static void seal(const struct medium *disk, uint8_t mark, uint8_t *field, size_t size)
{
    uint16_t crc = 0xFFFF;

    for (int i = 0; i < SYNC_COUNT && !track_is_single_density(disk); i++)
        crc = crc_byte(crc, SYNC);
    crc = crc_byte(crc, mark);
    for (size_t i = 0; i < size; i++)
        crc = crc_byte(crc, field[i]);
    field[size] = (uint8_t)(crc >> 8);
    field[size + 1] = (uint8_t)crc;
}

void track_id(struct track t, unsigned index, uint8_t id[ID_SIZE])
{
    id[0] = t.cylinder;
    id[1] = t.side;
    id[2] = (uint8_t)(t.disk->first_id + index);
    id[3] = size_code(t.disk);
    seal(t.disk, ID_MARK, id, ID_SIZE - 2);
}

static uint8_t *put_mark(const struct medium *disk, uint8_t *at, uint8_t mark)
{
    memset(at, 0, ZERO_COUNT + SYNC_COUNT);
    if (!track_is_single_density(disk))
        memset(at + ZERO_COUNT, SYNC, SYNC_COUNT);
    at[ZERO_COUNT + SYNC_COUNT] = mark;
    return at + ZERO_COUNT + SYNC_COUNT + 1;
}

static uint8_t gap_byte(const struct medium *disk)
{
    return track_is_single_density(disk) ? 0xFF : 0x4E;
}

bool track_read_sector(struct track t, unsigned index, uint8_t *bytes, size_t length)
{
    struct medium *disk = t.disk;

    memset(bytes, gap_byte(disk), length);
    if (!disk->read(disk, track_sector(t, index), bytes))
        return false;
    if (length > disk->sector_size)
        seal(disk, DATA_MARK, bytes, disk->sector_size);
    return true;
}

bool track_read(struct track t, uint8_t *bytes)
{
    struct medium *disk = t.disk;
    size_t pitch = track_length(disk) / disk->track_sectors;

    memset(bytes, gap_byte(disk), track_length(disk));
    if (!track_exists(t) || pitch < disk->sector_size + (size_t)OVERHEAD)
        return true;
    for (unsigned i = 0; i < disk->track_sectors; i++) {
        size_t gap = (pitch - disk->sector_size - OVERHEAD) / 3 + 4;
        uint8_t *id = put_mark(disk, bytes + i * pitch + gap, ID_MARK);
        uint8_t *data = put_mark(disk, id + ID_SIZE + gap, DATA_MARK);

        track_id(t, i, id);
        if (!disk->read(disk, track_sector(t, i), data))
            return false;
        seal(disk, DATA_MARK, data, disk->sector_size);
    }
    return true;
}

/* Find where each sector's data is. False unless they are just the sectors that the medium has. */
static bool find_sectors(const struct medium *disk, const uint8_t *bytes, size_t size,
                         const uint8_t *data[UINT8_MAX])
{
    const uint8_t *id = NULL;
    unsigned found = 0;

    for (size_t at = 0; at < size; at++) {
        if (bytes[at] == ID_MARK && at + ID_SIZE <= size) {
            id = bytes + at + 1;
            at += ID_SIZE - 2;
        } else if (id && bytes[at] >= DELETED_MARK && bytes[at] <= DATA_MARK) {
            uint8_t index = (uint8_t)(id[2] - disk->first_id);

            if (index >= disk->track_sectors || id[3] != size_code(disk) ||
                at + disk->sector_size >= size)
                return false;
            found += !data[index];
            data[index] = bytes + at + 1;
            at += disk->sector_size;
            id = NULL;
        }
    }
    return found == disk->track_sectors;
}

bool track_write(struct track t, const uint8_t *bytes, size_t size, bool single_density)
{
    struct medium *disk = t.disk;
    const uint8_t *data[UINT8_MAX] = {0};

    if (!track_exists(t) || single_density != track_is_single_density(disk) ||
        !find_sectors(disk, bytes, size, data)) {
        disk->refused(disk, track_exists(t) ? REFUSED_FORMAT : REFUSED_BEYOND_END);
        return false;
    }
    for (unsigned i = 0; i < disk->track_sectors; i++)
        if (!disk->write(disk, track_sector(t, i), data[i]))
            return false;
    return true;
}

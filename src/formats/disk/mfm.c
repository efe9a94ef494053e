#include "formats/disk/mfm.h"

#include <string.h>

enum {
    CELLS_A_BYTE = 16,
    SYNC = 0xA1,
    SYNC_CELLS = 0x4489, /* A1 with a clock missing, which no data can give */
    SYNC_COUNT = 3,
    ID_MARK = 0xFE,
    DATA_MARK = 0xFB,
    DELETED_MARK = 0xF8,
    ID_SIZE = 4,

    GAP = 0x4E,
    ZEROS = 12,     /* before each mark */
    ID_GAP = 22,    /* between an ID and its data */
    PATIENCE = 100, /* bytes after an ID, in which its data has to start */
};

#define THREE_SYNCS 0x448944894489U
#define SYNCS_MASK  0xFFFFFFFFFFFFU

/* CRC-16/CCITT, of the syncs, the mark and the field. */
static uint16_t field_crc(uint8_t mark, const uint8_t *field, size_t size)
{
    uint16_t crc = 0xFFFF;

    for (size_t i = 0; i < SYNC_COUNT + 1 + size; i++) {
        uint8_t byte = i < SYNC_COUNT ? SYNC : i == SYNC_COUNT ? mark : field[i - SYNC_COUNT - 1];

        crc ^= (uint16_t)(byte << 8);
        for (int bit = 0; bit < 8; bit++)
            crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
    }
    return crc;
}

/* Reading */

static unsigned cell_at(const struct bytes *cells, size_t at)
{
    size_t byte = at / 8;

    return cells->data[byte < cells->size ? byte : byte % cells->size] >> at % 8 & 1;
}

static uint8_t take_byte(const struct bytes *cells, size_t *at)
{
    unsigned byte = 0;

    for (int bit = 0; bit < 8; bit++, *at += 2)
        byte = byte << 1 | cell_at(cells, *at + 1);
    return (uint8_t)byte;
}

/* Whether its CRC is right. */
static bool take_field(const struct bytes *cells, size_t *at, uint8_t mark, uint8_t *field,
                       size_t size)
{
    for (size_t i = 0; i < size; i++)
        field[i] = take_byte(cells, at);

    unsigned high = take_byte(cells, at);
    return (high << 8 | take_byte(cells, at)) == field_crc(mark, field, size);
}

/* Move `*at` past the next three syncs, if they end by `limit`. */
static bool find_syncs(const struct bytes *cells, size_t *at, size_t limit)
{
    uint64_t last = 0;

    while (*at < limit) {
        last = last << 1 | cell_at(cells, (*at)++);
        if ((last & SYNCS_MASK) == THREE_SYNCS)
            return true;
    }
    return false;
}

static void take_data(const struct bytes *cells, size_t at, struct sector *sector)
{
    uint8_t mark = find_syncs(cells, &at, at + PATIENCE * CELLS_A_BYTE) ? take_byte(cells, &at) : 0;

    sector->good = mark >= DELETED_MARK && mark <= DATA_MARK &&
                   take_field(cells, &at, mark, sector->data, sector->size);
}

size_t mfm_decode(const struct bytes *cells, struct sector found[MOST_TRACK_SECTORS])
{
    size_t limit = cells->size ? cells->size * 8 + SYNC_COUNT * CELLS_A_BYTE - 1 : 0;
    size_t count = 0;
    uint8_t id[ID_SIZE];

    for (size_t at = 0; count < MOST_TRACK_SECTORS && find_syncs(cells, &at, limit);) {
        if (take_byte(cells, &at) != ID_MARK || !take_field(cells, &at, ID_MARK, id, ID_SIZE))
            continue;
        found[count] = (struct sector){
            id[0], id[1], id[2], (uint16_t)(SMALLEST_SECTOR << (id[3] & 3)), false, {0}};
        take_data(cells, at, &found[count++]);
    }
    return count;
}

/* Writing */

static void put_cells(struct bytes *cells, unsigned sixteen)
{
    unsigned reversed = 0;

    for (int i = 0; i < CELLS_A_BYTE; i++)
        reversed = reversed << 1 | (sixteen >> i & 1);
    bytes_push(cells, (uint8_t)reversed);
    bytes_push(cells, (uint8_t)(reversed >> 8));
}

/* There is a clock only between two zeros. */
static void put_bytes(struct bytes *cells, uint8_t byte, size_t count)
{
    while (count-- > 0) {
        unsigned sixteen = cells->size ? cells->data[cells->size - 1] >> 7 : 0;

        for (int bit = 7; bit >= 0; bit--)
            sixteen = sixteen << 2 | (byte >> bit & 1 ? 1 : sixteen & 1 ? 0 : 2);
        put_cells(cells, sixteen);
    }
}

static void put_field(struct bytes *cells, uint8_t mark, const uint8_t *field, size_t size,
                      bool good)
{
    unsigned crc = field_crc(mark, field, size) ^ (good ? 0 : 0xFFFFU);

    put_bytes(cells, 0, ZEROS);
    for (int i = 0; i < SYNC_COUNT; i++)
        put_cells(cells, SYNC_CELLS);
    put_bytes(cells, mark, 1);
    for (size_t i = 0; i < size; i++)
        put_bytes(cells, field[i], 1);
    put_bytes(cells, (uint8_t)(crc >> 8), 1);
    put_bytes(cells, (uint8_t)crc, 1);
}

void mfm_encode(const struct sector *sectors, size_t count, size_t length, struct bytes *cells)
{
    size_t gap = (length - count * (sectors->size + (size_t)SECTOR_OVERHEAD)) / (count + 2);

    for (const struct sector *s = sectors; s < sectors + count; s++) {
        uint8_t id[ID_SIZE] = {s->cylinder, s->side, s->id, sector_size_code(s->size)};

        put_bytes(cells, GAP, gap);
        put_field(cells, ID_MARK, id, ID_SIZE, true);
        put_bytes(cells, GAP, ID_GAP);
        put_field(cells, DATA_MARK, s->data, s->size, s->good);
    }
    put_bytes(cells, GAP, length - cells->size / 2);
}

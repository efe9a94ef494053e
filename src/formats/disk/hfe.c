/* HFE, the HxC and Gotek container: each track's cells as a drive's head would meet them. */
#include <stdlib.h>
#include <string.h>

#include "formats/disk/container.h"
#include "formats/disk/mfm.h"

#define SIGNATURE    "HXCPICFE"
#define SIGNATURE_V3 "HXCHFEV3"

/* The header. */
enum {
    SIGNATURE_SIZE = 8,
    REVISION = 8,
    CYLINDERS = 9,
    SIDES = 0x0A,
    CODING = 0x0B,
    BIT_RATE = 0x0C,
    RPM = 0x0E,
    INTERFACE = 0x10,
    TABLE_BLOCK = 0x12,

    GENERIC_SHUGART = 7,
};

enum {
    BLOCK = 512,
    SIDE_RUN = BLOCK / 2, /* the sides take turns in each block */
    TABLE_ENTRY = 4,      /* a cylinder's first block, and its length for both sides */
};

/* False if the file ends first. */
static bool gather_cells(const struct bytes *file, const uint8_t *entry, unsigned side,
                         struct bytes *cells)
{
    size_t length = get_word(entry + 2) / 2U;

    for (size_t at = get_word(entry) * (size_t)BLOCK + side * SIDE_RUN; cells->size < length;
         at += BLOCK) {
        size_t run = MIN(length - cells->size, SIDE_RUN);

        if (at + run > file->size)
            return false;
        bytes_append(cells, file->data + at, run);
    }
    return true;
}

static bool check_header(const struct bytes *file, struct diag *diag)
{
    const uint8_t *header = file->data;

    if (file->size < BLOCK)
        return diag_fail(diag, "the HFE file is cut short within its header");
    if (memcmp(header, SIGNATURE, SIGNATURE_SIZE) != 0 || header[REVISION] != 0)
        return diag_fail(diag, "it is a later version of HFE; save it as version 1, as with "
                               "Greaseweazle's \"gw convert IN.hfe OUT.hfe\"");
    if (header[CYLINDERS] == 0 || header[SIDES] < 1 || header[SIDES] > 2)
        return diag_fail(diag, "the HFE header is damaged: it gives %u cylinders and %u sides",
                         header[CYLINDERS], header[SIDES]);
    return get_word(header + TABLE_BLOCK) * (size_t)BLOCK +
                   header[CYLINDERS] * (size_t)TABLE_ENTRY <=
               file->size ||
           diag_fail(diag,
                     "the HFE file is cut short or damaged: its table of tracks is not there");
}

static bool read_file(const struct bytes *file, struct survey *s, struct diag *diag)
{
    if (!check_header(file, diag))
        return false;

    const uint8_t *table = file->data + get_word(file->data + TABLE_BLOCK) * (size_t)BLOCK;
    struct sector *found = allocate(MOST_TRACK_SECTORS * sizeof *found);
    for (uint8_t cylinder = 0; cylinder < file->data[CYLINDERS]; cylinder++) {
        for (uint8_t side = 0; side < file->data[SIDES]; side++) {
            struct bytes cells = {0};

            if (!gather_cells(file, table + cylinder * TABLE_ENTRY, side, &cells) &&
                !s->cut_short) {
                s->cut_short = true;
                s->cut_at = cylinder;
            }

            size_t count = mfm_decode(&cells, found);
            for (size_t i = 0; i < count; i++)
                survey_add(s, cylinder, side, &found[i]);
            bytes_free(&cells);
        }
    }
    free(found);
    return true;
}

/* Writing */

static void encode_track(const struct disk *disk, uint8_t cylinder, uint8_t side, size_t length,
                         uint8_t *blocks)
{
    const struct geometry *g = &disk->geometry;
    struct sector *sectors = sectors_of_track(disk, cylinder, side);
    struct bytes cells = {0};

    mfm_encode(sectors, g->sectors, length, &cells);
    for (size_t at = 0; at < cells.size; at += SIDE_RUN)
        memcpy(blocks + 2 * at + side * SIDE_RUN, cells.data + at, MIN(SIDE_RUN, cells.size - at));
    bytes_free(&cells);
    free(sectors);
}

static bool write_file(const struct disk *disk, struct bytes *file, struct diag *diag)
{
    const struct geometry *g = &disk->geometry;
    size_t speed = geometry_speed(g);
    size_t length = speed * MINI_TRACK;
    size_t track_blocks = (4 * length + BLOCK - 1) / BLOCK;
    size_t first = 2 + (g->cylinders - 1U) * TABLE_ENTRY / BLOCK;
    size_t size = (first + g->cylinders * track_blocks) * BLOCK;

    if (geometry_is_single_density(g))
        return diag_fail(diag, "the disk is single density, and only MFM is written to HFE");
    if (!geometry_check_tracks(g, diag))
        return false;

    uint8_t *header = memset(bytes_extend(file, size), 0, size);
    memset(header, 0xFF, first * BLOCK);
    memcpy(header, SIGNATURE, SIGNATURE_SIZE + 1); /* and revision 0 */
    header[CYLINDERS] = g->cylinders;
    header[SIDES] = g->sides;
    header[CODING] = 0;
    put_word(header + BIT_RATE, (uint16_t)(250 * speed));
    put_word(header + RPM, 300);
    header[INTERFACE] = GENERIC_SHUGART;
    put_word(header + TABLE_BLOCK, 1);
    for (uint8_t cylinder = 0; cylinder < g->cylinders; cylinder++) {
        size_t block = first + cylinder * track_blocks;

        put_word(header + BLOCK + cylinder * TABLE_ENTRY, (uint16_t)block);
        put_word(header + BLOCK + cylinder * TABLE_ENTRY + 2, (uint16_t)(4 * length));
        for (uint8_t side = 0; side < g->sides; side++)
            encode_track(disk, cylinder, side, length, header + block * BLOCK);
    }
    return true;
}

const struct container hfe = {
    .name = "HFE",
    .article = "an",
    .signature = SIGNATURE,
    .read = read_file,
    .limit = "only double density (MFM) is read",
    .write = write_file,
    .extension = ".hfe",
};

/* Its header is as far as it is read. */
const struct container hfe_v3 = {
    .name = "HFE",
    .article = "an",
    .signature = SIGNATURE_V3,
    .read = read_file,
};

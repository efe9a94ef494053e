#include "formats/disk/hfe.h"

#include <stdlib.h>
#include <string.h>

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

    MINI_TRACK = 6250,      /* bytes, at 250 kbit/s and 300 rpm */
    MOST_SINGLE = 26 * 128, /* the most data on any track at single density */
    SPARE_CYLINDERS = 4,    /* that a drive can reach beyond those of a format */
    FEWEST_CYLINDERS = 35,
};

/* The sectors of a file, wherever they were found. */
struct survey {
    struct sighting {
        uint8_t cylinder, side; /* where the head was */
        struct mfm_sector sector;
    } * seen;
    size_t count;
    bool double_stepped; /* a 48 tpi disk was read in a 96 tpi drive */
};

bool hfe_recognise(const uint8_t *start, size_t size)
{
    return size >= SIGNATURE_SIZE && (memcmp(start, SIGNATURE, SIGNATURE_SIZE) == 0 ||
                                      memcmp(start, SIGNATURE_V3, SIGNATURE_SIZE) == 0);
}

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

/* Returns the first cylinder that is cut short, or their number. */
static unsigned survey_tracks(const struct bytes *file, struct survey *s)
{
    const uint8_t *table = file->data + get_word(file->data + TABLE_BLOCK) * (size_t)BLOCK;
    struct mfm_sector *found = allocate(MFM_MOST_SECTORS * sizeof *found);
    unsigned whole = file->data[CYLINDERS];

    for (uint8_t cylinder = 0; cylinder < file->data[CYLINDERS]; cylinder++) {
        for (uint8_t side = 0; side < file->data[SIDES]; side++) {
            struct bytes cells = {0};

            if (!gather_cells(file, table + cylinder * TABLE_ENTRY, side, &cells))
                whole = MIN(whole, cylinder);

            size_t count = mfm_decode(&cells, found);
            s->seen = reallocate(s->seen, (s->count + count + 1) * sizeof *s->seen);
            for (size_t i = 0; i < count; i++)
                s->seen[s->count++] = (struct sighting){cylinder, side, found[i]};
            bytes_free(&cells);
        }
    }
    free(found);
    return whole;
}

static bool is_double_stepped(const struct survey *s)
{
    int votes = 0;

    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++)
        votes += (t->sector.cylinder == t->cylinder / 2) - (t->sector.cylinder == t->cylinder);
    return votes > 0;
}

/* The disk's own cylinder, or -1 for what is left of some older format. */
static int cylinder_of(const struct survey *s, const struct sighting *t)
{
    int named = t->sector.cylinder;

    if (s->double_stepped)
        return abs(2 * named - t->cylinder) <= 1 ? named : -1;

    bool numbered_on = t->side == 1 && named >= t->cylinder + FEWEST_CYLINDERS; /* from side 0 */
    return named == t->cylinder || numbered_on ? t->cylinder : -1;
}

static bool fits(const struct geometry *g, const struct mfm_sector *sector)
{
    return sector->size == g->sector_size && sector->id >= g->first_id &&
           sector->id - g->first_id < g->sectors;
}

/* The usual size, and the IDs that go with it on a good part of the tracks. */
static void find_track_format(const struct survey *s, struct geometry *g)
{
    size_t votes[MFM_LARGEST_SECTOR / 128 + 1][UINT8_MAX + 1] = {0};
    size_t most = 0;

    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++) {
        size_t count = ++votes[t->sector.size / 128][t->sector.id];

        if (count > most) {
            most = count;
            g->sector_size = t->sector.size;
        }
    }
    for (unsigned id = 0; id <= UINT8_MAX; id++) {
        if (votes[g->sector_size / 128][id] * 4 < most)
            continue;
        if (g->sectors == 0)
            g->first_id = (uint8_t)id;
        g->sectors = (uint8_t)MIN(id - g->first_id + 1, MFM_MOST_SECTORS);
    }
}

/* Tracks may be missing from the end of a known format, or follow it. */
static void find_extent(const struct survey *s, struct geometry *g)
{
    const struct geometry *known = NULL;

    g->cylinders = g->sides = 1;
    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++) {
        if (fits(g, &t->sector) && cylinder_of(s, t) >= 0) {
            g->cylinders = (uint8_t)MAX(g->cylinders, cylinder_of(s, t) + 1);
            g->sides = (uint8_t)MAX(g->sides, t->side + 1);
        }
    }
    for (size_t i = 0; i < disk_format_count; i++) {
        const struct geometry *k = &disk_formats[i].geometry;

        if (geometry_has_tracks_of(k, g) && k->cylinders + SPARE_CYLINDERS >= g->cylinders &&
            (!known || k->cylinders < known->cylinders))
            known = k;
    }
    if (known)
        *g = *known;
}

/* Returns the number of good sectors that have no place. */
static size_t place_sectors(const struct survey *s, struct disk *disk)
{
    const struct geometry *g = &disk->geometry;
    size_t count = geometry_sectors(g);
    size_t left_out = 0;

    memset(bytes_extend(&disk->bytes, geometry_size(g)), 0, geometry_size(g));
    disk->bad = memset(allocate(count), true, count);
    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++) {
        int cylinder = cylinder_of(s, t);

        if (!fits(g, &t->sector) || cylinder < 0 || cylinder >= g->cylinders) {
            left_out += t->sector.good;
            continue;
        }

        size_t n =
            ((size_t)cylinder * g->sides + t->side) * g->sectors + t->sector.id - g->first_id;
        if (disk->bad[n]) {
            memcpy(disk->bytes.data + n * g->sector_size, t->sector.data, g->sector_size);
            disk->bad[n] = !t->sector.good;
        }
    }
    return left_out;
}

static bool check_header(const struct bytes *file, struct diag *diag)
{
    const uint8_t *header = file->data;

    if (file->size < BLOCK)
        return diag_fail(diag, "the HFE file is cut short within its header");
    if (memcmp(header, SIGNATURE, SIGNATURE_SIZE) != 0 || header[REVISION] != 0)
        return diag_fail(diag, "it is a later version of HFE; save it as version 1");
    if (header[CYLINDERS] == 0 || header[SIDES] < 1 || header[SIDES] > 2)
        return diag_fail(diag, "the HFE header is damaged: it gives %u cylinders and %u sides",
                         header[CYLINDERS], header[SIDES]);
    return get_word(header + TABLE_BLOCK) * (size_t)BLOCK +
                   header[CYLINDERS] * (size_t)TABLE_ENTRY <=
               file->size ||
           diag_fail(diag,
                     "the HFE file is cut short or damaged: its table of tracks is not there");
}

bool hfe_decode(const char *name, const struct bytes *file, struct disk *disk, struct diag *diag)
{
    struct survey s = {0};

    if (!check_header(file, diag))
        return diag_prefix(diag, "%s", name);

    unsigned whole = survey_tracks(file, &s);
    if (whole < file->data[CYLINDERS])
        diag_warn(diag, "%s: the HFE file is cut short, at cylinder %u", name, whole);
    if (s.count > 0) {
        s.double_stepped = is_double_stepped(&s);
        find_track_format(&s, &disk->geometry);
        find_extent(&s, &disk->geometry);

        size_t left_out = place_sectors(&s, disk);
        if (left_out > 0)
            diag_warn(diag, "%s: %zu sector%s of some other format left out", name, left_out,
                      left_out == 1 ? " is" : "s are");
    }
    free(s.seen);
    return s.count > 0 ||
           diag_fail(diag, "%s: no sector was found; only double density (MFM) is read", name);
}

/* Writing */

static void encode_track(const struct disk *disk, uint8_t cylinder, uint8_t side, size_t length,
                         uint8_t *blocks)
{
    const struct geometry *g = &disk->geometry;
    struct mfm_sector *sectors = allocate(g->sectors * sizeof *sectors);
    struct bytes cells = {0};

    for (uint32_t i = 0; i < g->sectors; i++) {
        uint32_t n = ((uint32_t)cylinder * g->sides + side) * g->sectors + i;

        sectors[i] = (struct mfm_sector){
            cylinder, side, (uint8_t)(g->first_id + i), g->sector_size, !disk_is_bad(disk, n), {0}};
        memcpy(sectors[i].data, disk->bytes.data + geometry_offset(g, n), g->sector_size);
    }
    mfm_encode(sectors, g->sectors, length, &cells);
    for (size_t at = 0; at < cells.size; at += SIDE_RUN)
        memcpy(blocks + 2 * at + side * SIDE_RUN, cells.data + at, MIN(SIDE_RUN, cells.size - at));
    bytes_free(&cells);
    free(sectors);
}

bool hfe_encode(const struct disk *disk, struct bytes *file, struct diag *diag)
{
    const struct geometry *g = &disk->geometry;
    size_t needed = g->sectors * (g->sector_size + (size_t)MFM_OVERHEAD);
    size_t speed = needed <= MINI_TRACK ? 1 : 2;
    size_t length = speed * MINI_TRACK;
    size_t track_blocks = (4 * length + BLOCK - 1) / BLOCK;
    size_t first = 2 + (g->cylinders - 1U) * TABLE_ENTRY / BLOCK;
    size_t size = (first + g->cylinders * track_blocks) * BLOCK;

    if (g->sectors * g->sector_size <= MOST_SINGLE)
        return diag_fail(diag, "the disk is single density, and only MFM is written to HFE");
    if (needed > length || g->sectors > MFM_MOST_SECTORS)
        return diag_fail(diag, "no floppy's track holds %u sectors of %u bytes", g->sectors,
                         g->sector_size);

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

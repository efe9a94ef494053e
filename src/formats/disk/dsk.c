/*
 * CPCEMU's DSK: a header, then for each track a list of its IDs and their sectors. Extended DSK
 * gives each track and each sector a length of its own.
 */
#include <stdlib.h>
#include <string.h>

#include "formats/disk/container.h"

#define EXTENDED     "EXTENDED CPC DSK File\r\nDisk-Info\r\n"
#define TRACK_SIGNED "Track-Info"

/* The file's header. */
enum {
    CYLINDERS = 0x30,
    SIDES = 0x31,
    TRACK_LENGTH = 0x32, /* of each, in a plain DSK */
    TRACK_PAGES = 0x34,  /* a byte for each, in an extended one; 0 if it is unformatted */
    PAGE = 256,
    MOST_TRACKS = PAGE - TRACK_PAGES,
};

/* A track's header, which takes whole pages. */
enum {
    CYLINDER = 0x10,
    SIDE,
    DATA_RATE, /* 1 for 250 kbit/s, 2 for 500 */
    RECORDING, /* 1 for FM, 2 for MFM */
    SIZE_CODE,
    SECTOR_COUNT,
    GAP,
    FILLER,
    ENTRIES,

    USUAL_GAP = 0x10,
    LAST_SIZE_CODE = 8,
};

/* A sector's entry: its ID, and the status with which a uPD765 read it. */
enum {
    ID_CYLINDER,
    ID_SIDE,
    ID_SECTOR,
    ID_SIZE_CODE,
    STATUS_1,
    STATUS_2,
    STORED_LENGTH, /* in an extended DSK. A weak sector is stored several times over */
    ENTRY_SIZE = 8,

    MISSING_MARK = 0x01, /* in either status */
    NO_DATA = 0x04,      /* in the first */
    CRC_ERROR = 0x20,    /* in either */
};

static bool is_extended(const struct bytes *file)
{
    return file->data[0] == EXTENDED[0];
}

static size_t size_of_code(uint8_t code)
{
    return (size_t)SMALLEST_SECTOR << MIN(code, LAST_SIZE_CODE);
}

static size_t header_length(size_t sectors)
{
    return (ENTRIES + sectors * ENTRY_SIZE + PAGE - 1) / PAGE * PAGE;
}

/* `stored` bytes of it are at `data`. */
static struct sector sector_of(const uint8_t *entry, const uint8_t *data, size_t stored)
{
    struct sector sector = {.cylinder = entry[ID_CYLINDER],
                            .side = entry[ID_SIDE],
                            .id = entry[ID_SECTOR],
                            .size = (uint16_t)size_of_code(entry[ID_SIZE_CODE])};

    sector.good = stored >= sector.size &&
                  !(entry[STATUS_1] & (MISSING_MARK | NO_DATA | CRC_ERROR)) &&
                  !(entry[STATUS_2] & (MISSING_MARK | CRC_ERROR));
    memcpy(sector.data, data, MIN(stored, sizeof sector.data));
    return sector;
}

/* The file has `length` bytes of the track, and at least a page. What is not there is bad. */
static bool read_track(const uint8_t *track, size_t length, bool extended, uint8_t cylinder,
                       uint8_t side, struct survey *s, struct diag *diag)
{
    size_t at = header_length(track[SECTOR_COUNT]);

    if (memcmp(track, TRACK_SIGNED, strlen(TRACK_SIGNED)) != 0)
        return is_all_alike(track, PAGE) || diag_fail(diag, "no track starts there");
    if (at > length)
        return diag_fail(diag, "it has no room for the %u sectors that it claims",
                         track[SECTOR_COUNT]);
    for (size_t i = 0; i < track[SECTOR_COUNT]; i++) {
        const uint8_t *entry = track + ENTRIES + i * ENTRY_SIZE;
        size_t claimed =
            extended ? get_word(entry + STORED_LENGTH) : size_of_code(track[SIZE_CODE]);
        size_t stored = MIN(claimed, length - at);
        struct sector sector = sector_of(entry, track + at, stored);

        survey_add(s, cylinder, side, &sector);
        at += stored;
    }
    return true;
}

static bool check_header(const struct bytes *file, struct diag *diag)
{
    const uint8_t *header = file->data;

    if (file->size < PAGE)
        return diag_fail(diag, "the DSK file is cut short within its header");
    if (header[CYLINDERS] == 0 || header[SIDES] < 1 || header[SIDES] > 2 ||
        (is_extended(file) && header[CYLINDERS] * header[SIDES] > MOST_TRACKS))
        return diag_fail(diag, "the DSK header is damaged: it gives %u cylinders and %u sides",
                         header[CYLINDERS], header[SIDES]);
    return is_extended(file) || get_word(header + TRACK_LENGTH) >= PAGE ||
           diag_fail(diag, "the DSK header is damaged: it gives tracks of %u bytes",
                     get_word(header + TRACK_LENGTH));
}

static bool read_file(const struct bytes *file, struct survey *s, struct diag *diag)
{
    const uint8_t *header = file->data;
    size_t at = PAGE;

    if (!check_header(file, diag))
        return false;
    s->claimed_cylinders = header[CYLINDERS];
    for (unsigned n = 0; n < s->claimed_cylinders * header[SIDES] && !s->cut_short; n++) {
        uint8_t cylinder = (uint8_t)(n / header[SIDES]);
        uint8_t side = (uint8_t)(n % header[SIDES]);
        size_t claimed = is_extended(file) ? header[TRACK_PAGES + n] * (size_t)PAGE
                                           : get_word(header + TRACK_LENGTH);
        size_t length = MIN(claimed, file->size - at);

        if (length >= PAGE &&
            !read_track(file->data + at, length, is_extended(file), cylinder, side, s, diag))
            return diag_prefix(diag, "the DSK file is damaged at cylinder %u, side %u, byte %zu",
                               cylinder, side, at);
        s->cut_short = length < claimed;
        s->cut_at = cylinder;
        at += length;
    }
    return true;
}

/* Into zeros. */
static void write_track(const struct disk *disk, uint8_t cylinder, uint8_t side, uint8_t *track)
{
    const struct geometry *g = &disk->geometry;
    struct sector *sectors = sectors_of_track(disk, cylinder, side);

    memcpy(track, TRACK_SIGNED "\r\n", sizeof TRACK_SIGNED "\r\n");
    track[CYLINDER] = cylinder;
    track[SIDE] = side;
    track[DATA_RATE] = (uint8_t)geometry_speed(g);
    track[RECORDING] = geometry_is_single_density(g) ? 1 : 2;
    track[SIZE_CODE] = sector_size_code(g->sector_size);
    track[SECTOR_COUNT] = g->sectors;
    track[GAP] = USUAL_GAP;
    track[FILLER] = FORMAT_FILL;
    for (size_t i = 0; i < g->sectors; i++) {
        uint8_t *entry = track + ENTRIES + i * ENTRY_SIZE;

        entry[ID_CYLINDER] = cylinder;
        entry[ID_SIDE] = side;
        entry[ID_SECTOR] = sectors[i].id;
        entry[ID_SIZE_CODE] = track[SIZE_CODE];
        entry[STATUS_1] = entry[STATUS_2] = sectors[i].good ? 0 : CRC_ERROR;
        put_word(entry + STORED_LENGTH, g->sector_size);
        memcpy(track + header_length(g->sectors) + i * g->sector_size, sectors[i].data,
               g->sector_size);
    }
    free(sectors);
}

static bool write_file(const struct disk *disk, struct bytes *file, struct diag *diag)
{
    const struct geometry *g = &disk->geometry;
    size_t tracks = (size_t)g->cylinders * g->sides;
    size_t pages =
        (header_length(g->sectors) + (size_t)g->sectors * g->sector_size + PAGE - 1) / PAGE;
    size_t size = (1 + tracks * pages) * PAGE;

    if (!geometry_check_tracks(g, diag))
        return false;
    if (tracks > MOST_TRACKS)
        return diag_fail(diag, "an extended DSK file holds at most %d tracks", MOST_TRACKS);

    uint8_t *header = memset(bytes_extend(file, size), 0, size);
    memcpy(header, EXTENDED "nascom-disk", sizeof EXTENDED "nascom-disk");
    header[CYLINDERS] = g->cylinders;
    header[SIDES] = g->sides;
    memset(header + TRACK_PAGES, (int)pages, tracks);
    for (size_t n = 0; n < tracks; n++)
        write_track(disk, (uint8_t)(n / g->sides), (uint8_t)(n % g->sides),
                    header + (1 + n * pages) * PAGE);
    return true;
}

/* It is not written, as a name that ends in .dsk asks for bare sectors. */
const struct container dsk = {
    .name = "DSK",
    .article = "a",
    .signature = "MV - CPC",
    .read = read_file,
};

const struct container extended_dsk = {
    .name = "extended DSK",
    .article = "an",
    .signature = "EXTENDED CPC DSK",
    .read = read_file,
    .write = write_file,
    .extension = ".edsk",
};

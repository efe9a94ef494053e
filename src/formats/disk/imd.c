/* ImageDisk: a comment, and then each track's IDs and sectors, to the end of the file. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/disk/container.h"

enum {
    END_OF_COMMENT = 0x1A
};

/* A track's header. The IDs' sector numbers follow it, then any other maps, then the records. */
enum {
    MODE,
    CYLINDER,
    HEAD,
    SECTOR_COUNT,
    SIZE_CODE,
    TRACK_HEADER,

    FM_500 = 0, /* modes, by the controller's rate in kbit/s */
    FM_250 = 2,
    MFM_500 = 3,
    MFM_250 = 5,
    LAST_MODE = 9, /* libdsk adds some for 1 Mbit/s */

    HAS_HEAD_MAP = 0x40, /* in HEAD */
    HAS_CYLINDER_MAP = 0x80,

    LAST_SIZE_CODE = 6,
    HAS_SIZE_MAP = 0xFF, /* of words */
};

/* A record starts with 0 if it has no data, or else with 1 plus some of these. */
enum {
    COMPRESSED = 1, /* one byte stands for them all */
    DELETED = 2,
    DATA_ERROR = 4,
    LAST_RECORD_TYPE = 1 + (COMPRESSED | DELETED | DATA_ERROR),
};

struct reader {
    const struct bytes *file;
    size_t at;
    bool ended; /* too soon */
};

/* Text can start with "IMD " too. This has a version there, or a track after its comment. */
static bool recognise(const struct clue *clue)
{
    const uint8_t *text = clue->start;
    const uint8_t *end = memchr(text, END_OF_COMMENT, clue->count);
    size_t rest = end ? clue->count - (size_t)(end + 1 - text) : 0;

    if (rest > TRACK_HEADER && end[1 + MODE] <= LAST_MODE && end[1 + SECTOR_COUNT] > 0)
        return true;
    for (size_t i = 1; i + 4 < clue->count && isprint(text[i]); i++)
        if (isdigit(text[i - 1]) && text[i] == '.' && memchr(text + i, ':', 5))
            return true;
    return false;
}

/* NULL if the file ends first. */
static const uint8_t *take(struct reader *r, size_t size)
{
    r->ended |= size > r->file->size - r->at;
    if (r->ended)
        return NULL;
    r->at += size;
    return r->file->data + r->at - size;
}

static bool read_record(struct reader *r, struct sector *sector, struct diag *diag)
{
    const uint8_t *type = take(r, 1);

    if (!type || *type == 0)
        return true;
    if (*type > LAST_RECORD_TYPE)
        return diag_fail(diag, "sector %u has the unknown type %u, at byte %zu", sector->id, *type,
                         r->at - 1);

    unsigned flags = *type - 1U;
    const uint8_t *data = take(r, flags & COMPRESSED ? 1 : sector->size);
    size_t size = MIN(sector->size, sizeof sector->data);
    if (data && (flags & COMPRESSED))
        memset(sector->data, *data, size);
    else if (data)
        memcpy(sector->data, data, size);
    sector->good = data && !(flags & DATA_ERROR);
    return true;
}

static bool read_sectors(struct reader *r, const uint8_t *header, struct survey *s,
                         struct diag *diag)
{
    size_t count = header[SECTOR_COUNT];
    uint8_t side = header[HEAD] & 1;
    const uint8_t *ids = take(r, count);
    const uint8_t *cylinders = header[HEAD] & HAS_CYLINDER_MAP ? take(r, count) : NULL;
    const uint8_t *sides = header[HEAD] & HAS_HEAD_MAP ? take(r, count) : NULL;
    const uint8_t *sizes = header[SIZE_CODE] == HAS_SIZE_MAP ? take(r, 2 * count) : NULL;

    for (size_t i = 0; i < count && ids && !r->ended; i++) {
        struct sector sector = {
            .cylinder = cylinders ? cylinders[i] : header[CYLINDER],
            .side = sides ? sides[i] : side,
            .id = ids[i],
            .size =
                sizes ? get_word(sizes + 2 * i) : (uint16_t)(SMALLEST_SECTOR << header[SIZE_CODE]),
        };

        if (!read_record(r, &sector, diag))
            return diag_prefix(diag, "the ImageDisk file is damaged at cylinder %u, side %u",
                               header[CYLINDER], side);
        survey_add(s, header[CYLINDER], side, &sector);
    }
    return true;
}

static bool is_track_header(const uint8_t *header)
{
    return header[MODE] <= LAST_MODE && header[CYLINDER] < UINT8_MAX &&
           (header[HEAD] & ~(HAS_CYLINDER_MAP | HAS_HEAD_MAP)) <= 1 &&
           (header[SIZE_CODE] <= LAST_SIZE_CODE || header[SIZE_CODE] == HAS_SIZE_MAP);
}

/* CP/M and XMODEM fill a file's last record with end marks. */
static bool is_at_end(const struct reader *r)
{
    const uint8_t *rest = r->file->data + r->at;
    size_t size = r->file->size - r->at;

    return size == 0 || (*rest == END_OF_COMMENT && is_all_alike(rest, size));
}

static bool read_file(const struct bytes *file, struct survey *s, struct diag *diag)
{
    const uint8_t *end = memchr(file->data, END_OF_COMMENT, file->size);

    if (!end)
        return diag_fail(diag, "the ImageDisk file is cut short within its comment");

    struct reader r = {file, (size_t)(end + 1 - file->data), false};
    for (const uint8_t *header; !is_at_end(&r) && (header = take(&r, TRACK_HEADER));) {
        if (!is_track_header(header))
            return diag_fail(diag, "the ImageDisk file is damaged: no track starts at byte %zu",
                             r.at - TRACK_HEADER);
        s->cut_at = MAX(s->cut_at, header[CYLINDER]);
        if (!read_sectors(&r, header, s, diag))
            return false;
    }
    s->cut_short = r.ended;
    return true;
}

static uint8_t mode_of(const struct geometry *g)
{
    if (geometry_is_single_density(g))
        return geometry_speed(g) == 1 ? FM_250 : FM_500;
    return geometry_speed(g) == 1 ? MFM_250 : MFM_500;
}

static void write_track(const struct disk *disk, uint8_t cylinder, uint8_t side, struct bytes *file)
{
    const struct geometry *g = &disk->geometry;
    const uint8_t header[TRACK_HEADER] = {mode_of(g), cylinder, side, g->sectors,
                                          sector_size_code(g->sector_size)};
    struct sector *sectors = sectors_of_track(disk, cylinder, side);

    bytes_append(file, header, sizeof header);
    for (size_t i = 0; i < g->sectors; i++)
        bytes_push(file, sectors[i].id);
    for (const struct sector *s = sectors; s < sectors + g->sectors; s++) {
        bool alike = is_all_alike(s->data, s->size);

        bytes_push(file, (uint8_t)(1 + (alike ? COMPRESSED : 0) + (s->good ? 0 : DATA_ERROR)));
        bytes_append(file, s->data, alike ? 1 : s->size);
    }
    free(sectors);
}

/* The date is always the same, so that the same disk gives the same file. */
static bool write_file(const struct disk *disk, struct bytes *file, struct diag *diag)
{
    if (!geometry_check_tracks(&disk->geometry, diag))
        return false;
    bytes_printf(file, "IMD 1.18: 01/01/1980 00:00:00\r\nnascom-disk\r\n%c", END_OF_COMMENT);
    for (uint8_t cylinder = 0; cylinder < disk->geometry.cylinders; cylinder++)
        for (uint8_t side = 0; side < disk->geometry.sides; side++)
            write_track(disk, cylinder, side, file);
    return true;
}

const struct container imd = {
    .name = "ImageDisk",
    .article = "an",
    .signature = "IMD ",
    .recognise = recognise,
    .read = read_file,
    .write = write_file,
    .extension = ".imd",
};

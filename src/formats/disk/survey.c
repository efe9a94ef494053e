#include "formats/disk/survey.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEWEST_CYLINDERS = 35,
    LONGEST_TRACK = 36 * 512, /* of data, on any floppy */
    GROWTH = 1024,            /* sightings at a time */
};

struct sighting {
    uint8_t cylinder, side; /* where the head was */
    uint8_t named_cylinder, id;
    uint16_t size;
    bool good;
    size_t offset; /* in the survey's data */
};

void survey_add(struct survey *s, uint8_t cylinder, uint8_t side, const struct sector *sector)
{
    uint32_t *filled = &s->filled[cylinder][side];
    bool usual = sector->size <= LARGEST_SECTOR &&
                 sector->size == SMALLEST_SECTOR << sector_size_code(sector->size);

    if (!usual || *filled + sector->size > LONGEST_TRACK) {
        s->left_out += sector->good;
        return;
    }
    *filled += sector->size;
    if (s->count % GROWTH == 0)
        s->seen = reallocate(s->seen, (s->count + GROWTH) * sizeof *s->seen);
    s->seen[s->count++] = (struct sighting){
        cylinder, side, sector->cylinder, sector->id, sector->size, sector->good, s->data.size};
    bytes_append(&s->data, sector->data, sector->size);
}

static bool is_double_stepped(const struct survey *s)
{
    int votes = 0;

    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++)
        votes += (t->named_cylinder == t->cylinder / 2) - (t->named_cylinder == t->cylinder);
    return votes > 0;
}

/* The disk's own cylinder, or -1 for what is left of some older format. */
static int cylinder_of(const struct survey *s, const struct sighting *t)
{
    int named = t->named_cylinder;

    if (s->double_stepped)
        return abs(2 * named - t->cylinder) <= 1 ? named : -1;

    bool numbered_on = t->side == 1 && named >= t->cylinder + FEWEST_CYLINDERS; /* from side 0 */
    return named == t->cylinder || numbered_on ? t->cylinder : -1;
}

static bool fits(const struct geometry *g, const struct sighting *sector)
{
    return sector->size == g->sector_size && sector->id >= g->first_id &&
           sector->id - g->first_id < g->sectors;
}

/* The usual size, and the IDs that go with it on a good part of the tracks. */
static void find_track_format(const struct survey *s, struct geometry *g)
{
    size_t votes[LARGEST_SECTOR / 128 + 1][UINT8_MAX + 1] = {0};
    size_t most = 0;

    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++) {
        size_t count = ++votes[t->size / 128][t->id];

        if (count > most) {
            most = count;
            g->sector_size = t->size;
        }
    }

    unsigned room =
        MIN(MOST_TRACK_SECTORS, LONGEST_TRACK / (unsigned)MAX(g->sector_size, SMALLEST_SECTOR));
    for (unsigned id = 0; id <= UINT8_MAX; id++) {
        if (votes[g->sector_size / 128][id] * 4 < most)
            continue;
        if (g->sectors == 0)
            g->first_id = (uint8_t)id;
        g->sectors = (uint8_t)MIN(id - g->first_id + 1, room);
    }
}

/* A file that is cut short may have been of a longer format than its tracks show. NULL if none. */
static const struct disk_format *longer_format(const struct survey *s, const struct geometry *g)
{
    unsigned claimed = s->claimed_cylinders / (s->double_stepped ? 2 : 1);
    const struct disk_format *format = disk_format_holding(g, claimed);

    if (format && claimed >= g->cylinders && claimed >= format->geometry.cylinders)
        return format;
    return disk_format_holding(g, g->cylinders + (unsigned)SPARE_CYLINDERS);
}

/* Tracks may be missing from the end of a known format, or follow it. */
static void find_extent(const struct survey *s, struct geometry *g)
{
    g->cylinders = g->sides = 1;
    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++) {
        if (fits(g, t) && cylinder_of(s, t) >= 0) {
            g->cylinders = (uint8_t)MAX(g->cylinders, cylinder_of(s, t) + 1);
            g->sides = (uint8_t)MAX(g->sides, t->side + 1);
        }
    }

    const struct disk_format *known = s->cut_short ? longer_format(s, g) : NULL;
    if (!known)
        known = disk_format_holding(g, g->cylinders);
    if (known)
        *g = known->geometry;
}

static void place_sectors(struct survey *s, struct disk *disk)
{
    const struct geometry *g = &disk->geometry;
    size_t count = geometry_sectors(g);

    memset(bytes_extend(&disk->bytes, geometry_size(g)), 0, geometry_size(g));
    disk->bad = memset(allocate(count), true, count);
    for (const struct sighting *t = s->seen; t < s->seen + s->count; t++) {
        int cylinder = cylinder_of(s, t);

        if (!fits(g, t) || cylinder < 0 || cylinder >= g->cylinders) {
            s->left_out += t->good;
            continue;
        }

        size_t n = ((size_t)cylinder * g->sides + t->side) * g->sectors + t->id - g->first_id;
        if (disk->bad[n]) {
            memcpy(disk->bytes.data + n * g->sector_size, s->data.data + t->offset, g->sector_size);
            disk->bad[n] = !t->good;
        }
    }
}

void survey_make_disk(struct survey *s, struct disk *disk)
{
    s->double_stepped = is_double_stepped(s);
    find_track_format(s, &disk->geometry);
    find_extent(s, &disk->geometry);
    place_sectors(s, disk);
}

void survey_free(struct survey *s)
{
    free(s->seen);
    bytes_free(&s->data);
}

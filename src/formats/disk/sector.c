#include "formats/disk/sector.h"

#include <string.h>

enum {
    MOST_SINGLE = 26 * 128, /* the most data on any track at single density */
};

uint8_t sector_size_code(unsigned size)
{
    uint8_t code = 0;

    while ((unsigned)SMALLEST_SECTOR << code < size)
        code++;
    return code;
}

bool geometry_is_single_density(const struct geometry *g)
{
    return g->sectors * g->sector_size <= MOST_SINGLE;
}

/* In bytes at double density. One at single density takes as long as two of those. */
static unsigned track_length(const struct geometry *g)
{
    unsigned data = g->sector_size * (geometry_is_single_density(g) ? 2U : 1U);

    return g->sectors * (data + SECTOR_OVERHEAD);
}

unsigned geometry_speed(const struct geometry *g)
{
    return track_length(g) <= MINI_TRACK ? 1 : 2;
}

bool geometry_check_tracks(const struct geometry *g, struct diag *diag)
{
    return (track_length(g) <= 2 * MINI_TRACK && g->sectors <= MOST_TRACK_SECTORS) ||
           diag_fail(diag, "no floppy's track holds %u sectors of %u bytes", g->sectors,
                     g->sector_size);
}

static const struct interleave *interleave_of(const struct geometry *g, uint8_t cylinder,
                                              uint8_t side)
{
    static const struct interleave plain = {.step = 1};
    const struct disk_format *format = disk_format_holding(g, g->cylinders);
    const struct interleave *order = format ? format->interleave : &plain;

    return cylinder < order->plain_cylinders && side < order->plain_sides ? &plain : order;
}

struct sector *sectors_of_track(const struct disk *disk, uint8_t cylinder, uint8_t side)
{
    const struct geometry *g = &disk->geometry;
    struct sector *sectors = allocate(g->sectors * sizeof *sectors);
    const struct interleave *order = interleave_of(g, cylinder, side);
    bool skewed = (order->skew == SKEW_CYLINDER_0 && cylinder == 0) ||
                  (order->skew == SKEW_ODD_CYLINDERS && cylinder % 2 == 1);
    unsigned first = skewed ? g->sectors / 2U : 0;
    unsigned place = 0;

    for (unsigned placed = 0; placed < g->sectors; placed++) {
        uint32_t i = (first + placed) % g->sectors;
        uint32_t n = ((uint32_t)cylinder * g->sides + side) * g->sectors + i;

        while (sectors[place].size > 0)
            place = (place + 1) % g->sectors;
        sectors[place] = (struct sector){
            cylinder, side, (uint8_t)(g->first_id + i), g->sector_size, !disk_is_bad(disk, n), {0}};
        memcpy(sectors[place].data, disk->bytes.data + geometry_offset(g, n), g->sector_size);
        place = (place + order->step) % g->sectors;
    }
    return sectors;
}

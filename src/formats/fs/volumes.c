#include "formats/fs/volumes.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    FIRST_SD_DISK = 0x400, /* the block */
    SD_DISK_BLOCKS = 2048,
};

static const struct volume_format polydos_disk = {"PolyDos", &polydos, BOTH_SIDES_IN_TURN, 0, 4,
                                                  0,         0};
static const struct volume_format nasdos_side = {"NAS-DOS", &nasdos, ONE_SIDE, 2, 14, 0, 0};
static const struct volume_format cpm_lsd = {"CP/M-LSD", &cpm, BOTH_SIDES_IN_TURN, 32, 8,
                                             2048,       504};
const struct volume_format map80_48 = {"CP/M, 48 tpi", &cpm, BOTH_SIDES_IN_TURN, 20, 8, 2048, 170};
const struct volume_format map80_96 = {"CP/M, 96 tpi", &cpm, SIDE_0_THEN_SIDE_1, 20, 8, 4096, 197};
const struct volume_format nascom_cpm_one_side = {
    "NASCOM CP/M, one side", &cpm, ONE_SIDE, 20, 8, 2048, 187};
const struct volume_format nascom_cpm_two_sides = {
    "NASCOM CP/M, two sides", &cpm, SIDE_0_THEN_BACK, 20, 8, 2048, 380};

static const struct geometry sd_volumes[] = {{128, 1, 16, 0, 256, 0}, {128, 1, 16, 0, 512, 0}};

/* CP/M keeps its parameters in the BIOS, so only these shapes are known. */
static const struct {
    struct geometry geometry;
    const struct volume_format *format;
} cpm_disks[] = {
    {{35, 2, 10, 0, 512, 0}, &map80_48},
    {{80, 2, 10, 0, 512, 0}, &map80_96},
    {{77, 1, 10, 1, 512, 0}, &nascom_cpm_one_side},
    {{77, 2, 10, 1, 512, 0}, &nascom_cpm_two_sides},
    {{128, 1, 16, 0, 512, 0}, &cpm_lsd},
};

const struct geometry *sd_volume_geometry(uint64_t size)
{
    for (size_t i = 0; i < COUNT(sd_volumes); i++)
        if (geometry_size(&sd_volumes[i]) == size)
            return &sd_volumes[i];
    return NULL;
}

static struct volume floppy_volume(struct disk *disk, const struct volume_format *format,
                                   uint8_t side)
{
    const struct geometry *g = &disk->geometry;

    return (struct volume){
        .format = format,
        .disk = disk,
        .sectors =
            MIN(geometry_sectors(g) / (format->order == ONE_SIDE ? g->sides : 1U), UINT16_MAX),
        .sector_size = g->sector_size,
        .side = side,
    };
}

/* A file of two sides may use only one. With no entry to tell by, a system disk is drive A's. */
static struct volume nascom_cpm_volume(struct disk *disk)
{
    struct volume one = floppy_volume(disk, &nascom_cpm_one_side, 0);
    struct volume two = floppy_volume(disk, &nascom_cpm_two_sides, 0);
    int lead = cpm.evidence(&one) - cpm.evidence(&two);

    return lead > 0 || (lead == 0 && !volume_is_blank(&one, 0)) ? one : two;
}

static size_t floppy_volumes(struct disk *disk, struct volume found[MOST_VOLUMES])
{
    const struct geometry *g = &disk->geometry;

    if (g->sector_size == 256 && g->sectors == 16 && g->first_id == 1) {
        for (uint8_t side = 0; side < g->sides; side++) {
            found[side] = floppy_volume(disk, &nasdos_side, side);
            snprintf(found[side].name, sizeof found->name, "%u", side);
        }
        return g->sides;
    }
    if (g->sector_size == 256 && geometry_sectors(g) >= polydos_disk.directory_sectors) {
        found[0] = floppy_volume(disk, &polydos_disk, 0);
        return 1;
    }
    for (size_t i = 0; i < COUNT(cpm_disks); i++) {
        const struct geometry *known = &cpm_disks[i].geometry;

        if (geometry_has_tracks_of(known, g) && known->cylinders == g->cylinders) {
            found[0] = cpm_disks[i].format == &nascom_cpm_two_sides
                           ? nascom_cpm_volume(disk)
                           : floppy_volume(disk, cpm_disks[i].format, 0);
            return 1;
        }
    }
    return 0;
}

size_t volumes_of(struct disk *disk, struct volume found[MOST_VOLUMES])
{
    size_t count = 0;

    if (!disk_is_sd(disk))
        return floppy_volumes(disk, found);
    for (uint32_t block = FIRST_SD_DISK;
         count < MOST_VOLUMES && (block + SD_DISK_BLOCKS) * SD_SECTOR <= disk->bytes.size;
         block += SD_DISK_BLOCKS, count++) {
        bool is_cpm = count >= SD_DISKS;

        found[count] = (struct volume){.format = is_cpm ? &cpm_lsd : &polydos_disk,
                                       .disk = disk,
                                       .sectors = SD_DISK_BLOCKS,
                                       .sector_size = sd_volumes[is_cpm].sector_size,
                                       .first_block = block};
        snprintf(found[count].name, sizeof found->name, "%s%zX", is_cpm ? "cpm" : "polydos",
                 count % SD_DISKS);
    }
    return count;
}

bool sd_block_is_polydos(uint32_t block)
{
    return block >= FIRST_SD_DISK && block < FIRST_SD_DISK + SD_DISKS * SD_DISK_BLOCKS;
}

bool volumes_pick(struct disk *disk, const char *name, struct volume *v, struct diag *diag)
{
    const struct geometry *g = &disk->geometry;
    struct volume found[MOST_VOLUMES];
    size_t count = volumes_of(disk, found);

    for (size_t i = 0; i < count; i++) {
        *v = found[i];
        if (name ? *v->name && strcasecmp(name, v->name) == 0 : !disk_is_sd(disk))
            return true;
    }
    if (disk_is_sd(disk) && !name)
        return diag_fail(diag, "a card needs --volume: polydos0 to polydosF, or cpm0 to cpmF");
    if (disk_is_sd(disk))
        return diag_fail(diag, "it has no volume %s; %s%s", name,
                         count ? "its volumes are polydos0 to " : "it ends before the first",
                         count ? found[count - 1].name : "");
    if (count == 0)
        return diag_fail(diag, "no system that is known has disks of %ux%ux%ux%u", g->cylinders,
                         g->sides, g->sectors, g->sector_size);
    return diag_fail(diag, "it has no volume %s; %s", name,
                     count > 1 ? "its sides are 0 and 1" : "it is all one, and needs no --volume");
}

bool volume_check_formatted(const struct volume *v, struct diag *diag)
{
    return volume_is_formatted(v) ||
           diag_fail(diag,
                     "no %s directory was found: it is unformatted, damaged or another system's",
                     v->format->system->title);
}

static void excuse_spare_tracks(const struct volume *v)
{
    unsigned track_sectors = v->disk->geometry.sectors;
    struct directory dir;

    directory_read(v, &dir);
    for (uint32_t at = NASDOS_CYLINDERS * track_sectors; at < v->sectors; at += track_sectors) {
        bool spare = true;

        for (uint32_t i = 0; i < track_sectors; i++)
            spare &= volume_is_bad(v, at + i) && !dir.owner[at + i];
        for (uint32_t i = 0; spare && i < track_sectors; i++)
            v->disk->bad[volume_floppy_sector(v, at + i)] = false;
    }
    directory_free(&dir);
}

void disk_excuse_spare_tracks(struct disk *disk)
{
    struct volume found[MOST_VOLUMES];

    for (size_t i = volumes_of(disk, found); i-- > 0;)
        if (found[i].format == &nasdos_side && volume_is_formatted(&found[i]))
            excuse_spare_tracks(&found[i]);
}

void disk_format_new(const struct geometry *geometry, struct disk *disk)
{
    struct volume found[MOST_VOLUMES];
    size_t size = geometry ? geometry_size(geometry) : SD_SIZE;

    *disk = (struct disk){.geometry = geometry ? *geometry : (struct geometry){0}};
    memset(bytes_extend(&disk->bytes, size), geometry ? FORMAT_FILL : 0, size);
    for (size_t i = volumes_of(disk, found); i-- > 0;)
        found[i].format->system->format(&found[i], geometry ? "BLANK" : found[i].name);
}

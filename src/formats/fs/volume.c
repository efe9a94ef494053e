#include "formats/fs/volume.h"

#include <string.h>

uint32_t volume_floppy_sector(const struct volume *v, uint32_t sector)
{
    const struct geometry *g = &v->disk->geometry;
    uint32_t track = sector / g->sectors;
    uint32_t side = v->format->order == ONE_SIDE ? v->side : track / g->cylinders;
    uint32_t cylinder = track % g->cylinders;

    if (v->format->order == BOTH_SIDES_IN_TURN)
        return sector;
    if (v->format->order == SIDE_0_THEN_BACK && side == 1)
        cylinder = g->cylinders - 1U - cylinder;
    return (cylinder * g->sides + side) * g->sectors + sector % g->sectors;
}

uint8_t *volume_sector(const struct volume *v, uint32_t sector)
{
    const struct disk *disk = v->disk;

    return disk->bytes.data +
           (disk_is_sd(disk) ? (v->first_block + sector) * SD_SECTOR
                             : geometry_offset(&disk->geometry, volume_floppy_sector(v, sector)));
}

bool volume_is_bad(const struct volume *v, uint32_t sector)
{
    return v->disk->bad && v->disk->bad[volume_floppy_sector(v, sector)];
}

bool volume_is_blank(const struct volume *v, uint32_t sector)
{
    return is_all_alike(volume_sector(v, sector), v->sector_size);
}

void volume_fill(struct volume *v, uint32_t first, uint32_t count, uint8_t byte)
{
    for (uint32_t sector = first; sector < first + count; sector++)
        memset(volume_sector(v, sector), byte, v->sector_size);
}

uint8_t *volume_directory(const struct volume *v, size_t offset)
{
    return volume_sector(v, v->format->directory + (uint32_t)(offset / v->sector_size)) +
           offset % v->sector_size;
}

void volume_describe_sector(const struct volume *v, uint32_t sector, struct bytes *text)
{
    if (disk_is_sd(v->disk))
        bytes_printf(text, "block %X", v->first_block + sector);
    else
        geometry_describe_sector(&v->disk->geometry, volume_floppy_sector(v, sector), text);
}

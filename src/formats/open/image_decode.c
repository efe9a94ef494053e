#include "formats/open/image_decode.h"

#include <string.h>

#include "base/file.h"
#include "formats/disk/container.h"
#include "formats/fs/layout.h"
#include "formats/fs/volumes.h"

static bool decode_container(const struct container *c, const char *name, struct disk *disk,
                             struct diag *diag)
{
    struct bytes file = disk->bytes;

    *disk = (struct disk){0};

    bool ok = container_decode(c, name, &file, disk, diag);
    if (ok)
        disk_excuse_spare_tracks(disk);
    bytes_free(&file);
    return ok;
}

static bool decode_bare(const char *name, struct disk *disk, struct diag *diag)
{
    size_t size = disk->bytes.size;
    const struct disk_format *format = disk_format_of_size(size);

    if (disk->geometry.sides > 0)
        return geometry_size(&disk->geometry) == size ||
               diag_fail(diag, "it describes %u bytes, but %s has %zu",
                         geometry_size(&disk->geometry), name, size);
    if (!format && sd_volume_geometry(size))
        return diag_fail(diag, "%s: " LOOSE_VOLUME, name);
    if (!format)
        return diag_fail(diag, "%s: no known disk has %zu bytes; a .config file can describe it",
                         name, size);
    disk->geometry = format->geometry;
    disk_find_layout(disk);
    return true;
}

/* One that is never read is refused by its name, however large it is. */
static bool is_too_large(const struct container *c, uint64_t size)
{
    return size > FILE_LIMIT && (!c || c->read);
}

bool floppy_decode(const char *name, struct disk *disk, uint64_t size, struct diag *diag)
{
    const struct container *c = container_of(disk->bytes.data, disk->bytes.size, size);

    if (is_too_large(c, size))
        return diag_fail(diag, "%s: no floppy has %llu bytes", name, (unsigned long long)size);
    return c ? decode_container(c, name, disk, diag) : decode_bare(name, disk, diag);
}

bool image_decode(const char *name, struct disk *disk, uint64_t size, struct diag *diag)
{
    const struct container *c = container_of(disk->bytes.data, disk->bytes.size, size);
    const struct geometry *volume = sd_volume_geometry(size);
    bool described = disk->geometry.sides > 0;

    if (!described && !c && sd_recognise(disk->bytes.data, disk->bytes.size, size))
        return true;
    if (is_too_large(c, size))
        return diag_fail(diag, "%s: it is too large for a floppy, and no card's menu starts it",
                         name);
    if (!described && volume)
        disk->geometry = *volume;
    return floppy_decode(name, disk, size, diag);
}

/* The file made up, or cut down, to that format. What it lacks is bad sectors. */
static bool fit_to_format(const struct bytes *file, const struct geometry *g, struct disk *disk)
{
    struct volume found[MOST_VOLUMES];
    size_t size = geometry_size(g);

    *disk = (struct disk){.geometry = *g};
    if (file->size < size - size / 10 || file->size > size + size / 100)
        return false;
    memcpy(memset(bytes_extend(&disk->bytes, size), FORMAT_FILL, size), file->data,
           MIN(size, file->size));
    disk_find_layout(disk);
    disk->bad = allocate(geometry_sectors(g) * sizeof *disk->bad);
    for (uint32_t sector = 0; sector < geometry_sectors(g); sector++)
        disk->bad[sector] =
            geometry_offset(&disk->geometry, sector) + (size_t)g->sector_size > file->size;
    disk_excuse_spare_tracks(disk);
    if (volumes_of(disk, found) == 0 || !volume_is_formatted(found))
        return false;
    return !found->format->system->evidence || found->format->system->evidence(found) > 0;
}

bool floppy_salvage(const char *name, struct disk *disk, struct diag *diag)
{
    const struct disk_format *fitting = NULL;
    unsigned count = 0;
    struct disk trial;

    for (const struct disk_format *format = disk_formats; format < disk_formats + disk_format_count;
         format++) {
        if (fit_to_format(&disk->bytes, &format->geometry, &trial)) {
            fitting = format;
            count++;
        }
        disk_free(&trial);
    }
    if (count != 1)
        return false;
    diag_warn(diag, "%s: it has %zu bytes, and is read as a %s disk, which has %u", name,
              disk->bytes.size, fitting->name, geometry_size(&fitting->geometry));
    fit_to_format(&disk->bytes, &fitting->geometry, &trial);
    disk_free(disk);
    *disk = trial;
    return true;
}

/* convert */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "disk_tool/mounted.h"
#include "formats/disk/disk_config.h"
#include "formats/fs/layout.h"
#include "formats/open/disk_locate.h"
#include "formats/open/input.h"
#include "formats/open/output.h"

static void copy_sectors(const struct volume *from, struct volume *to)
{
    for (uint32_t sector = 0; sector < MIN(from->sectors, to->sectors); sector++)
        memcpy(volume_sector(to, sector), volume_sector(from, sector), to->sector_size);
}

/* Into an SD card */

static bool copy_files(const struct mounted *from, struct volume *to, struct diag *diag)
{
    bool ok = true;

    for (size_t i = 0; ok && i < from->dir.count; i++) {
        const struct dir_file *old = &from->dir.files[i];
        struct new_file file = {
            .name = copy_string(old->name), .locked = old->locked, .hidden = old->hidden};

        if (!old->fault)
            directory_fetch(&from->volume, old, &file.data);
        ok = old->fault || directory_add(to, &file, false, diag);
        transfer_free(&file);
    }
    return ok;
}

/* The usual SD card marks each CP/M volume with an empty file. */
static bool holds_nothing(const struct volume *v)
{
    struct directory dir;

    if (!volume_is_formatted(v))
        return volume_is_blank(v, v->format->directory);
    directory_read(v, &dir);

    bool empty = dir.damage.size == 0;
    for (size_t i = 0; i < dir.count; i++)
        empty &= dir.files[i].size == 0;
    directory_free(&dir);
    return empty;
}

/*
 * A CP/M floppy has other blocks than an SD card's volume, so its files move, and any system stays.
 */
static bool fill_volume(const struct mounted *from, struct volume *to, bool force,
                        struct diag *diag)
{
    const struct volume_format *format = to->format;

    if (from->volume.format->system != format->system)
        return diag_fail(diag, "it is for %s, and %s is %s", format->system->title, from->place,
                         from->volume.format->system->title);
    if (from->volume.sectors > to->sectors && from->volume.format == format)
        return diag_fail(diag, "it has %u sectors, and %s has %u", to->sectors, from->place,
                         from->volume.sectors);
    if (!force && !holds_nothing(to))
        return diag_fail(diag, "it is not empty; --force replaces what it holds");
    if (from->volume.format != format) {
        volume_fill(to, format->directory, format->directory_sectors, FORMAT_FILL);
        return copy_files(from, to, diag);
    }
    format->system->format(to, "");
    copy_sectors(&from->volume, to);
    return true;
}

static bool convert_to_sd(struct mounted *from, const struct request *r, struct diag *diag)
{
    struct image_file sd;
    struct volume to;
    bool ok = image_file_open(&sd, r->word[1], IMAGE_WRITE, diag) &&
              (volumes_pick(&sd.disk, r->volume, &to, diag) || diag_prefix(diag, "%s", sd.path)) &&
              mount_volume(from, disk_is_sd(&from->image.disk) ? r->volume : NULL, diag) &&
              (fill_volume(from, &to, r->transfer.force, diag) ||
               diag_prefix(diag, "%s, volume %s", sd.path, to.name)) &&
              image_file_commit(&sd, diag) && report_damage(from->place, &from->dir.damage, diag);

    image_file_close(&sd);
    return ok;
}

/* To a file of its own */

static bool take_volume(struct disk *sd, const char *name, struct disk *disk, struct diag *diag)
{
    struct volume from;
    struct volume to;

    if (!volumes_pick(sd, name, &from, diag))
        return false;
    disk_format_new(sd_volume_geometry((uint64_t)from.sectors * from.sector_size), disk);
    volumes_pick(disk, NULL, &to, diag);
    copy_sectors(&from, &to);
    return true;
}

static void rearrange(const struct disk *from, unsigned layout, struct disk *to)
{
    const struct geometry *g = &from->geometry;
    uint32_t count = geometry_sectors(g);

    to->geometry = *g;
    to->geometry.layout = g->sides > 1 ? layout : 0;
    to->bad = from->bad ? memcpy(allocate(count), from->bad, count) : NULL;
    bytes_extend(&to->bytes, geometry_size(g));
    for (uint32_t sector = 0; sector < count; sector++)
        memcpy(to->bytes.data + geometry_offset(&to->geometry, sector),
               from->bytes.data + geometry_offset(g, sector), g->sector_size);
}

/* Whether its size and contents are enough to tell its shape by. */
static bool describes_itself(const struct disk *disk)
{
    const struct disk_format *format = disk_format_of_size(disk->bytes.size);
    const struct geometry *known =
        format ? &format->geometry : sd_volume_geometry(disk->bytes.size);

    return known && geometry_has_tracks_of(known, &disk->geometry) && disk_shows_layout(disk);
}

/* One that is there already would go on describing the old image. */
static bool write_with_config(const char *path, const struct disk *disk, bool force,
                              struct diag *diag)
{
    char *config = format_string("%.*s.config", (int)(path_extension(path) - path), path);
    bool stale = disk_is_described(path);
    bool needed = stale || (!container_for_name(path) && !describes_itself(disk));
    struct bytes text = {0};
    bool ok = (!needed || (force && stale) || access(config, F_OK) != 0 ||
               diag_fail(diag, "%s: it is there already, and %s needs a .config of its own", config,
                         path)) &&
              image_file_write(path, disk, force, diag);

    disk_config_write(base_name(path), &disk->geometry, &text);
    if (ok && needed && (ok = file_replace(config, text.data, text.size, diag)))
        diag_warn(diag, "%s: %s gives its shape; keep the two together", path, config);
    bytes_free(&text);
    free(config);
    return ok;
}

static bool convert_to_file(struct image_file *from, const struct request *r, struct diag *diag)
{
    const char *path = r->word[1];
    struct disk disk = {0};
    struct bytes bad = {0};
    bool ok = true;

    if (disk_is_sd(&from->disk))
        ok =
            take_volume(&from->disk, r->volume, &disk, diag) || diag_prefix(diag, "%s", from->path);
    else if (r->volume)
        ok = diag_fail(diag, "neither %s nor %s is a card, so --volume has no use", from->path,
                       path);
    else
        rearrange(&from->disk, r->layout, &disk);
    if (ok && !r->transfer.force && access(path, F_OK) == 0)
        ok = diag_fail(diag, "%s: it is there already; --force replaces it", path);
    ok = ok && write_with_config(path, &disk, r->transfer.force, diag);
    if (ok && disk_describe_bad(&disk, &bad))
        ok = diag_fail(diag, "%s: it has %s; %s %s", from->path, bytes_text(&bad), path,
                       container_for_name(path) ? "has the same"
                                                : "holds what could be read, unmarked");
    bytes_free(&bad);
    disk_free(&disk);
    return ok;
}

bool run_convert(const struct request *r, struct diag *diag)
{
    struct mounted from = {0};
    enum file_kind kind = file_recognise_unread(r->word[1]);
    bool ok = image_file_open(&from.image, r->word[0], IMAGE_MAP, diag);

    if (ok && (is_same_file(from.image.path, r->word[1]) || is_same_file(r->word[0], r->word[1])))
        ok = diag_fail(diag, "%s: it is the image that is being read", r->word[1]);
    ok = ok && output_may_replace(r->word[1], ANY_IMAGE, diag);
    ok = ok &&
         (kind == FILE_SD ? convert_to_sd(&from, r, diag) : convert_to_file(&from.image, r, diag));
    unmount(&from);
    return ok;
}

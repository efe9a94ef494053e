#include "formats/open/image_file.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "formats/disk/hfe.h"
#include "formats/fs/layout.h"
#include "formats/fs/volumes.h"
#include "formats/open/disk_locate.h"
#include "formats/open/input.h"

bool floppy_decode(const char *name, struct disk *disk, struct diag *diag)
{
    struct bytes file = disk->bytes;
    const struct disk_format *format = disk_format_of_size(file.size);

    if (hfe_recognise(file.data, file.size)) {
        *disk = (struct disk){0};

        bool ok = hfe_decode(name, &file, disk, diag);
        if (ok)
            disk_excuse_spare_tracks(disk);
        bytes_free(&file);
        return ok;
    }
    if (disk->geometry.sides > 0)
        return geometry_size(&disk->geometry) == file.size ||
               diag_fail(diag, "it describes %u bytes, but %s has %zu",
                         geometry_size(&disk->geometry), name, file.size);
    if (!format && sd_volume_geometry(file.size))
        return diag_fail(diag, "%s: " LOOSE_VOLUME, name);
    if (!format)
        return diag_fail(diag, "%s: no known disk has %zu bytes; a .config file can describe it",
                         name, file.size);
    disk->geometry = format->geometry;
    disk_find_layout(disk);
    return true;
}

static bool unpack(struct image_file *f, bool to_write, struct diag *diag)
{
    struct input in;
    bool ok = input_open(&in, f->path, FILE_DISK | FILE_SD, diag) && input_is_whole(&in, diag) &&
              (!to_write ||
               diag_fail(diag, "%s: it is in an archive, and those are never written", in.name));

    f->disk.bytes = in.bytes;
    in.bytes = (struct bytes){0};
    input_close(&in);
    return ok;
}

static bool read_plain(struct image_file *f, enum image_mode mode, uint64_t *size,
                       struct diag *diag)
{
    bool to_write = mode == IMAGE_WRITE;
    struct stat status;

    f->fd = open(f->path, (to_write ? O_RDWR : O_RDONLY) | O_NOCTTY | O_NONBLOCK);
    if (f->fd < 0 || fstat(f->fd, &status) != 0)
        return diag_errno(diag, f->path);
    if (!S_ISREG(status.st_mode) && (to_write || !S_ISBLK(status.st_mode)))
        return diag_fail(diag, "%s: an image has to be a plain file", f->path);
    if (to_write && !(status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        return diag_fail(diag, "%s: the file is read-only", f->path);
    if (!file_lock(f->fd, f->path, to_write ? LOCK_SOLE : LOCK_SHARED, diag))
        return diag_fail(diag, "%s; its prompt has \"disk dir\", \"disk get\" and \"disk put\"",
                         diag->error);
    *size = (uint64_t)MAX(lseek(f->fd, 0, SEEK_END), 0);

    size_t wanted = (size_t)MIN(*size, SD_SIZE);
    void *map =
        mode == IMAGE_MAP ? mmap(NULL, wanted, PROT_READ, MAP_PRIVATE, f->fd, 0) : MAP_FAILED;
    if (map == MAP_FAILED)
        return file_read_start(f->fd, f->path, wanted, &f->disk.bytes, diag);
    f->disk.bytes = (struct bytes){.data = f->map = map, .size = f->map_size = wanted};
    return true;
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

/* A file that is a little short or long, if only one format makes sense of it. */
static bool salvage(struct image_file *f, struct diag *diag)
{
    const struct disk_format *fitting = NULL;
    unsigned count = 0;
    struct disk disk;

    for (const struct disk_format *format = disk_formats; format < disk_formats + disk_format_count;
         format++) {
        if (fit_to_format(&f->disk.bytes, &format->geometry, &disk)) {
            fitting = format;
            count++;
        }
        disk_free(&disk);
    }
    if (count != 1)
        return false;
    diag_warn(diag, "%s: it has %zu bytes, and is read as a %s disk, which has %u", f->path,
              f->disk.bytes.size, fitting->name, geometry_size(&fitting->geometry));
    fit_to_format(&f->disk.bytes, &fitting->geometry, &disk);
    disk_free(&f->disk);
    f->disk = disk;
    return true;
}

static bool decode(struct image_file *f, uint64_t size, enum image_mode mode, struct diag *diag)
{
    struct disk *disk = &f->disk;
    const struct geometry *volume = sd_volume_geometry(size);
    bool described = disk->geometry.sides > 0;
    bool is_hfe = hfe_recognise(disk->bytes.data, disk->bytes.size);

    if (!described && sd_recognise(disk->bytes.data, disk->bytes.size, size))
        return true;
    if (size > FILE_LIMIT)
        return diag_fail(diag, "%s: it is too large for a floppy, and no card's menu starts it",
                         f->path);
    if (mode == IMAGE_WRITE && is_hfe)
        return diag_fail(
            diag, "%s: an HFE file is not changed in place; convert it, and convert back", f->path);
    f->guessed = !described && !is_hfe && !volume;
    if (!described && volume)
        disk->geometry = *volume;
    else if (mode == IMAGE_MAP && !described && !is_hfe && !disk_format_of_size(size) &&
             salvage(f, diag))
        return true;
    return floppy_decode(f->path, disk, diag);
}

bool image_file_open(struct image_file *f, const char *spec, enum image_mode mode,
                     struct diag *diag)
{
    bool to_write = mode == IMAGE_WRITE;
    struct disk_location found;
    uint64_t size = 0;

    *f = (struct image_file){.fd = -1};
    if (!disk_locate(spec, &found, diag))
        return false;
    f->path = copy_string(found.config.image);
    f->disk.geometry = found.config.geometry;

    char *file = input_file(f->path);
    bool packed = file_recognise_unread(file) & ANY_ARCHIVE;
    bool ok = (!to_write || !found.config.write_protected ||
               diag_fail(diag, "it write-protects %s", f->path)) &&
              (packed ? unpack(f, to_write, diag) : read_plain(f, mode, &size, diag)) &&
              decode(f, packed ? f->disk.bytes.size : size, mode, diag);
    if (!ok && found.config_file)
        diag_prefix(diag, "%s", found.config_file);
    free(file);
    disk_location_free(&found);
    return ok;
}

bool image_file_commit(struct image_file *f, struct diag *diag)
{
    if (f->guessed && !disk_shows_layout(&f->disk)) {
        char *config = disk_pin(f->path, &f->disk.geometry, diag);

        f->guessed = !config;
        free(config);
        if (f->guessed)
            return false;
    }
    return file_rewrite(&f->fd, f->path, f->disk.bytes.data, f->disk.bytes.size, diag);
}

void image_file_close(struct image_file *f)
{
    if (f->fd >= 0)
        close(f->fd);
    if (f->map)
        munmap(f->map, f->map_size);
    disk_free(&f->disk);
    free(f->path);
}

bool is_hfe_name(const char *path)
{
    return strcasecmp(path_extension(path), ".hfe") == 0;
}

bool image_file_write(const char *path, const struct disk *disk, bool force, struct diag *diag)
{
    struct bytes hfe = {0};
    const struct bytes *file = is_hfe_name(path) ? &hfe : &disk->bytes;

    if (file == &hfe && disk_is_sd(disk))
        return diag_fail(diag, "%s: HFE is for floppies", path);
    if (file == &hfe && !hfe_encode(disk, &hfe, diag))
        return diag_prefix(diag, "%s", path);

    bool ok = (force ? file_replace : file_create)(path, file->data, file->size, diag);
    bytes_free(&hfe);
    return ok;
}

#include "formats/open/image_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "formats/fs/layout.h"
#include "formats/fs/volumes.h"
#include "formats/open/disk_locate.h"
#include "formats/open/input.h"

static bool is_for_drive(const struct image_file *f)
{
    return f->mode == IMAGE_FLOPPY_DRIVE || f->mode == IMAGE_SD_DRIVE;
}

static bool will_be_written(const struct image_file *f)
{
    return f->mode == IMAGE_WRITE || (is_for_drive(f) && !f->protection);
}

/* The last reason is the one that is given. */
static void protect(struct image_file *f, const char *why)
{
    free(f->protection);
    f->protection = copy_string(why);
}

/* Finding it */

static bool locate(struct image_file *f, const char *spec, struct diag *diag)
{
    struct disk_location found;

    if (f->mode == IMAGE_SD_DRIVE) {
        f->path = copy_string(spec);
        return true;
    }
    if (!disk_locate(spec, &found, diag))
        return false;
    f->path = found.config.image;
    f->config_file = found.config_file;
    f->disk.geometry = found.config.geometry;
    if (!found.config.write_protected)
        return true;
    protect(f, "its .config says so");
    return f->mode != IMAGE_WRITE || diag_fail(diag, "it write-protects %s", f->path);
}

static bool is_packed(const char *spec)
{
    char *file = input_file(spec);
    bool packed = file_recognise_unread(file) & ANY_ARCHIVE;

    free(file);
    return packed;
}

/* Getting its bytes */

static bool unpack(struct image_file *f, struct diag *diag)
{
    unsigned kinds = f->mode == IMAGE_FLOPPY_DRIVE ? FILE_DISK
                     : f->mode == IMAGE_SD_DRIVE   ? FILE_SD
                                                   : ANY_IMAGE;
    struct input in;
    bool ok = input_open(&in, f->path, kinds, diag) && input_is_whole(&in, diag);

    free(f->path);
    f->path = copy_string(in.name);
    f->disk.bytes = in.bytes;
    f->size = in.bytes.size;
    f->container = container_of(in.bytes.data, in.bytes.size, f->size);
    in.bytes = (struct bytes){0};
    input_close(&in);
    protect(f, "it is in an archive");
    if (ok && f->mode == IMAGE_WRITE)
        return diag_fail(diag, "%s: it is in an archive, and those are never written", f->path);
    return ok;
}

static bool open_plain(struct image_file *f, struct diag *diag)
{
    const int flags = O_NOCTTY | O_NONBLOCK; /* a FIFO is to be refused, not waited for */
    struct stat status;

    f->fd = open(f->path, flags | (will_be_written(f) ? O_RDWR : O_RDONLY));
    if (f->fd < 0 && is_for_drive(f) && (errno == EACCES || errno == EROFS || errno == EPERM)) {
        protect(f, "the file cannot be written");
        f->fd = open(f->path, flags | O_RDONLY);
    }
    if (f->fd < 0 || fstat(f->fd, &status) != 0)
        return diag_errno(diag, f->path);
    if (!S_ISREG(status.st_mode) && (f->mode == IMAGE_WRITE || !S_ISBLK(status.st_mode)))
        return diag_fail(diag, "%s: an image has to be a plain file", f->path);

    /* Even root should not write to a file that its owner has made read-only. */
    if (!will_be_written(f) || (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        return true;
    protect(f, "the file cannot be written");
    return is_for_drive(f) || diag_fail(diag, "%s: the file is read-only", f->path);
}

/* This comes before the lock, as drives may share a container. */
static void find_container(struct image_file *f)
{
    uint8_t start[SD_CLUE_SIZE];
    ssize_t count = pread(f->fd, start, sizeof start, 0);
    off_t end = lseek(f->fd, 0, SEEK_END);

    f->container = container_of(start, (size_t)MAX(count, 0), (uint64_t)MAX(end, 0));
    if (!f->container)
        return;

    char *why =
        format_string("it is %s %s file; \"nascom-disk convert\" makes one that can be written",
                      f->container->article, f->container->name);
    protect(f, why);
    free(why);
}

static bool lock(const struct image_file *f, struct diag *diag)
{
    if (file_lock(f->fd, f->path, will_be_written(f) ? LOCK_SOLE : LOCK_SHARED, diag))
        return true;
    if (!is_for_drive(f))
        diag_fail(diag, "%s; its prompt has \"disk dir\", \"disk get\" and \"disk put\"",
                  diag->error);
    return false;
}

static bool read_plain(struct image_file *f, struct diag *diag)
{
    if (!open_plain(f, diag))
        return false;
    find_container(f);
    if (!lock(f, diag))
        return false;

    off_t end = lseek(f->fd, 0, SEEK_END);
    f->size = (uint64_t)MAX(end, 0);
    if (f->mode == IMAGE_SD_DRIVE)
        return true;

    /* What is too large for a floppy, and is no SD card, is refused on sight. */
    bool refused = f->size > FILE_LIMIT && (f->container || is_for_drive(f));
    size_t wanted = refused ? SD_CLUE_SIZE : (size_t)MIN(f->size, SD_SIZE);
    void *map =
        f->mode == IMAGE_MAP ? mmap(NULL, wanted, PROT_READ, MAP_PRIVATE, f->fd, 0) : MAP_FAILED;
    if (map == MAP_FAILED)
        return file_read_start(f->fd, f->path, wanted, &f->disk.bytes, diag);
    f->disk.bytes = (struct bytes){.data = f->map = map, .size = f->map_size = wanted};
    return true;
}

/* Making a disk of them */

static bool decode_for_drive(struct image_file *f, struct diag *diag)
{
    if (f->mode == IMAGE_SD_DRIVE)
        return (f->size > 0 && f->size % SD_SECTOR == 0) ||
               diag_fail(diag, "%s: %llu bytes is no card, which has whole blocks of %d", f->path,
                         (unsigned long long)f->size, SD_SECTOR);

    bool ok = floppy_decode(f->path, &f->disk, f->size, diag);
    if (f->fd >= 0 && !f->container)
        bytes_free(&f->disk.bytes);
    return ok;
}

static bool decode(struct image_file *f, struct diag *diag)
{
    const struct container *c = f->container;
    bool undescribed = !f->config_file && !c && !sd_volume_geometry(f->size);

    if (f->mode == IMAGE_WRITE && c && c->read)
        return diag_fail(diag,
                         "%s: %s %s file is not changed in place; convert it, and convert back",
                         f->path, c->article, c->name);

    bool ok = is_for_drive(f) ? decode_for_drive(f, diag)
                              : image_decode(f->path, &f->disk, f->size, diag);
    if (!ok && f->mode == IMAGE_MAP && undescribed)
        ok = floppy_salvage(f->path, &f->disk, diag);
    f->guessed = undescribed && !disk_is_sd(&f->disk);
    return ok;
}

bool image_file_open_protected(struct image_file *f, const char *spec, enum image_mode mode,
                               const char *protection, struct diag *diag)
{
    *f = (struct image_file){.mode = mode, .fd = -1};
    if (protection)
        protect(f, protection);

    bool ok = locate(f, spec, diag) &&
              (is_packed(f->path) ? unpack(f, diag) : read_plain(f, diag)) && decode(f, diag);
    if (!ok && f->config_file)
        diag_prefix(diag, "%s", is_for_drive(f) ? spec : f->config_file);
    return ok;
}

bool image_file_open(struct image_file *f, const char *spec, enum image_mode mode,
                     struct diag *diag)
{
    return image_file_open_protected(f, spec, mode, NULL, diag);
}

void image_file_close(struct image_file *f)
{
    if (f->fd >= 0)
        close(f->fd);
    if (f->map)
        munmap(f->map, f->map_size);
    disk_free(&f->disk);
    free(f->protection);
    free(f->config_file);
    free(f->path);
}

/* Writing */

bool image_file_keep_layout(struct image_file *f, const struct disk *disk, struct diag *diag)
{
    if (!f->guessed || disk_shows_layout(disk))
        return true;
    f->config_file = disk_pin(f->path, &disk->geometry, diag);
    f->guessed = !f->config_file;
    return f->config_file;
}

bool image_file_commit(struct image_file *f, struct diag *diag)
{
    return image_file_keep_layout(f, &f->disk, diag) &&
           file_rewrite(&f->fd, f->path, f->disk.bytes.data, f->disk.bytes.size, diag);
}

bool image_file_write(const char *path, const struct disk *disk, bool force, struct diag *diag)
{
    const struct container *c = container_for_name(path);
    struct bytes contained = {0};
    const struct bytes *file = c ? &contained : &disk->bytes;

    if (c && disk_is_sd(disk))
        return diag_fail(diag, "%s: %s is for floppies", path, c->name);
    if (c && !c->write(disk, &contained, diag))
        return diag_prefix(diag, "%s", path);

    bool ok = force ? file_replace(path, file->data, file->size, diag)
                    : file_create(path, file->data, file->size, diag);
    bytes_free(&contained);
    return ok;
}

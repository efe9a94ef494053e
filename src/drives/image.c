#include "drives/image.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/file.h"
#include "formats/fs/directory.h"
#include "formats/fs/layout.h"
#include "formats/open/disk_locate.h"
#include "formats/open/image_file.h"
#include "formats/open/input.h"
#include "formats/rom/firmware.h"

enum {
    HEAD_SIZE = 64 * MEGABYTE,
    FINGERPRINT_LIMIT = 1024 * MEGABYTE, /* more would take too long to read, as a run ends */
    LAST_LBA = 0xFFFFFF,
};

/* After the refusals. */
enum {
    READ_FAILED = REFUSED_FORMAT + 1,
    WRITE_FAILED,
};

static struct image *image_of(struct medium *medium)
{
    return (struct image *)medium;
}

/* A guest tries again many times, and the user needs to hear only once. */
static bool is_news(struct image *image, unsigned trouble)
{
    bool news = !(image->told >> trouble & 1);

    image->told |= 1U << trouble;
    return news;
}

static void tell_machine(const struct image *image, enum outside change)
{
    if (image->machine)
        bus_notify(image->machine, ACCESS_OUTSIDE, (uint16_t)change, 0);
}

static off_t offset_of(const struct image *image, uint32_t sector)
{
    if (image->geometry.sides == 0)
        return (off_t)sector * SD_SECTOR;
    return geometry_offset(&image->geometry, sector);
}

static bool fetch(const struct image *image, uint32_t sector, uint8_t *data, size_t size)
{
    if (image->unpacked.size > 0) {
        memcpy(data, image->unpacked.data + offset_of(image, sector), size);
        return true;
    }
    errno = 0;
    return pread(image->fd, data, size, offset_of(image, sector)) == (ssize_t)size;
}

static bool refuse_bad(struct image *image, uint32_t sector)
{
    struct bytes place = {0};

    geometry_describe_sector(&image->geometry, sector, &place);
    if (is_news(image, READ_FAILED))
        diag_warn(image->diag, "%s: the guest met a bad sector, at %s", image->name,
                  bytes_text(&place));
    bytes_free(&place);
    return false;
}

bool image_peek(const struct image *image, uint32_t sector, uint8_t *data)
{
    return !(image->bad && image->bad[sector]) &&
           fetch(image, sector, data, image->medium.sector_size);
}

static bool read_sector(struct medium *medium, uint32_t sector, uint8_t *data)
{
    struct image *image = image_of(medium);
    bool ok = fetch(image, sector, data, medium->sector_size);

    if (image->machine)
        image->known_until = MAX(image->known_until, image->machine->board.resets + 1);
    if (image->bad && image->bad[sector])
        return refuse_bad(image, sector);
    if (ok && image->awaits_relog && sector == image->relog_sector)
        image_set_stale(image, false);
    if (!ok && is_news(image, READ_FAILED))
        diag_warn(image->diag, "%s: reading at byte %lld: %s", image->name,
                  (long long)offset_of(image, sector),
                  errno ? strerror(errno) : "the file has shrunk");
    return ok;
}

/* See that the file will open as the same disk once it has those contents. */
static bool keep_layout(struct image *image, const struct disk *disk)
{
    if (!image->config_file && !disk_shows_layout(disk))
        return (image->config_file = disk_pin(image->file, &image->geometry, image->diag));
    return true;
}

/* The same for a sector that is about to be written, as the run may end with any of them. */
static bool keep_layout_with(struct image *image, uint32_t sector, const uint8_t *data)
{
    struct disk *copy = &image->written;

    if (image->config_file || image->geometry.sides < 2)
        return true;

    bool ok = copy->bytes.size > 0 || image_read_disk(image, copy);
    if (ok)
        memcpy(copy->bytes.data + offset_of(image, sector), data, image->medium.sector_size);
    ok = ok && keep_layout(image, copy);
    if (!ok || image->config_file)
        disk_free(copy);
    if (!ok && is_news(image, WRITE_FAILED))
        diag_warn(image->diag, "%s; the guest's write was not made", image->diag->error);
    return ok;
}

static bool write_sector(struct medium *medium, uint32_t sector, const uint8_t *data)
{
    struct image *image = image_of(medium);
    off_t offset = offset_of(image, sector);

    if (!keep_layout_with(image, sector, data)) {
        tell_machine(image, OUTSIDE_WRITE); /* a replay might not fail */
        return false;
    }

    bool ok = lseek(image->fd, offset, SEEK_SET) == offset &&
              write_all(image->fd, data, medium->sector_size);

    tell_machine(image, OUTSIDE_WRITE);
    if (ok)
        image->told &= ~(1U << WRITE_FAILED);
    else if (is_news(image, WRITE_FAILED))
        diag_warn(image->diag, "%s: writing at byte %lld: %s", image->name, (long long)offset,
                  strerror(errno));
    if (!ok)
        disk_free(&image->written);
    return ok;
}

static void refused(struct medium *medium, enum refusal why)
{
    struct image *image = image_of(medium);
    const char *cause = why == REFUSED_FORMAT       ? "the image cannot hold a track of that format"
                        : why == REFUSED_BEYOND_END ? "it was past the end of the image"
                        : image->locked_out         ? "it is write-protected"
                        : image->awaits_relog
                            ? "it is write-protected until the guest reads its new directory"
                            : "it is write-protected until a reset";

    if (is_news(image, why))
        diag_warn(image->diag, "%s: the guest's write was not made: %s", image->name, cause);
}

static struct image *new_image(const char *name, struct diag *diag)
{
    struct image *image = allocate(sizeof *image);

    image->medium = (struct medium){.read = read_sector, .write = write_sector, .refused = refused};
    image->diag = diag;
    image->name = copy_string(name);
    image->fd = -1;
    return image;
}

bool image_close(struct image *image)
{
    bool ok = image->fd < 0 || image->locked_out || fsync(image->fd) == 0 ||
              diag_errno(image->diag, image->name);

    if (image->fd >= 0)
        close(image->fd);
    bytes_free(&image->unpacked);
    disk_free(&image->written);
    free(image->bad);
    free(image->config_file);
    free(image->file);
    free(image->name);
    free(image);
    return ok;
}

void image_set_stale(struct image *image, bool stale)
{
    if (image->stale != stale)
        tell_machine(image, OUTSIDE_PROTECTION);
    image->stale = stale;
    image->awaits_relog = false;
    image->medium.write_protected = stale || image->locked_out;
}

static bool open_plain(struct image *image, const char *path, uint64_t *size)
{
    const int flags = O_NOCTTY | O_NONBLOCK; /* a FIFO is to be refused, not waited for */
    struct stat status;

    image->fd = open(path, flags | (image->locked_out ? O_RDONLY : O_RDWR));
    if (image->fd < 0 && (errno == EACCES || errno == EROFS || errno == EPERM)) {
        image->locked_out = "the file cannot be written";
        image->fd = open(path, flags | O_RDONLY);
    }
    if (image->fd < 0 || fstat(image->fd, &status) != 0)
        return diag_errno(image->diag, path);
    if (!S_ISREG(status.st_mode) && !S_ISBLK(status.st_mode))
        return diag_fail(image->diag, "%s: an image has to be a plain file", path);

    /* Even root should not write to a file that its owner has made read-only. */
    if (!image->locked_out && !(status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        image->locked_out = "the file cannot be written";
    if (!file_lock(image->fd, path, image->locked_out ? LOCK_SHARED : LOCK_SOLE, image->diag))
        return false;
    *size = (uint64_t)MAX(lseek(image->fd, 0, SEEK_END), 0);
    return true;
}

static bool open_file(struct image *image, const char *spec, unsigned kinds, uint64_t *size)
{
    char *file = input_file(spec);
    enum file_kind kind = file_recognise_unread(file);
    bool packed = kind & ANY_ARCHIVE;

    if (kind == FILE_DISK) /* only that container is known unread */
        image->locked_out =
            "it is an HFE file; \"nascom-disk convert\" makes one that can be written";

    struct input in = {0};
    bool ok = packed ? input_open(&in, spec, kinds, image->diag) && input_is_whole(&in, image->diag)
                     : open_plain(image, spec, size);

    image->file = copy_string(packed ? in.name : spec);
    if (packed) {
        image->locked_out = "it is in an archive";
        image->unpacked = in.bytes;
        *size = in.bytes.size;
        in.bytes = (struct bytes){0};
    }
    image_set_stale(image, false);
    input_close(&in);
    free(file);
    return ok;
}

bool image_is_at(const struct image *image, const char *path)
{
    struct diag quiet = {0};
    struct disk_location found;

    if (!image->file || !disk_locate(path, &found, &quiet))
        return false;

    bool same = is_same_input(image->file, found.config.image);
    disk_location_free(&found);
    return same;
}

/* Sectors that had to be unpacked or decoded are kept. Others are read from the file, as wanted. */
static bool find_sectors(struct image *image, const struct geometry *described, uint64_t size)
{
    struct disk disk = {.bytes = image->unpacked, .geometry = *described};
    bool ok = image->fd < 0 ||
              (size <= FILE_LIMIT
                   ? file_read_start(image->fd, image->file, (size_t)size, &disk.bytes, image->diag)
                   : diag_fail(image->diag, "%s: no floppy has %llu bytes", image->file,
                               (unsigned long long)size));

    ok = ok && floppy_decode(image->file, &disk, image->diag);
    if (image->fd >= 0 && !disk.bad)
        bytes_free(&disk.bytes);
    image->unpacked = disk.bytes;
    image->geometry = disk.geometry;
    image->bad = disk.bad;
    return ok;
}

static bool open_disk(struct image *image, const struct disk_config *config)
{
    const struct geometry *g = &image->geometry;
    bool described = config->geometry.sides > 0;
    uint64_t size = 0;

    if (config->write_protected)
        image->locked_out = "its .config says so";
    if (!open_file(image, config->image, FILE_DISK, &size) ||
        !find_sectors(image, &config->geometry, size))
        return described && diag_prefix(image->diag, "%s", image->name);

    struct medium *m = &image->medium;
    m->sector_count = geometry_sectors(g);
    m->sector_size = g->sector_size;
    m->cylinders = g->cylinders;
    m->sides = g->sides;
    m->track_sectors = g->sectors;
    m->first_id = g->first_id;
    return true;
}

static struct image *opened(struct image *image, bool ok)
{
    if (ok)
        return image;
    image->locked_out = ""; /* there is nothing to sync, and so no second error */
    image_close(image);
    return NULL;
}

struct image *image_open_disk(const char *path, bool read_only, struct diag *diag)
{
    struct disk_location found;

    if (!disk_locate(path, &found, diag))
        return NULL;

    struct image *image = new_image(path, diag);
    image->config_file = found.config_file ? copy_string(found.config_file) : NULL;
    image->locked_out = read_only ? "--read-only" : NULL;

    bool ok = open_disk(image, &found.config);
    disk_location_free(&found);
    return opened(image, ok);
}

struct image *image_open_sd(const char *path, bool read_only, struct diag *diag)
{
    struct image *image = new_image(path ? path : "the built-in card", diag);
    uint64_t size = builtin_sd_size;

    image->locked_out = !path ? "it is part of the program" : read_only ? "--read-only" : NULL;
    image_set_stale(image, false);
    if (!path)
        bytes_append(&image->unpacked, builtin_sd, builtin_sd_size);

    bool ok = (!path || open_file(image, path, FILE_SD, &size)) &&
              ((size > 0 && size % SD_SECTOR == 0) ||
               diag_fail(diag, "%s: %llu bytes is no card, which has whole blocks of %d", path,
                         (unsigned long long)size, SD_SECTOR));
    image->medium.sector_size = SD_SECTOR;
    image->medium.sector_count = (uint32_t)MIN(size / SD_SECTOR, LAST_LBA + 1U);
    return opened(image, ok);
}

/* Of the sectors from the byte `from` up to the byte `to`, as far as there are any. */
static uLong crc_of_sectors(const struct image *image, uint32_t from, uint32_t to)
{
    const struct medium *m = &image->medium;
    uint32_t end = MIN(m->sector_count, to / m->sector_size);
    uint8_t data[128 * SD_SECTOR];
    uint32_t stride = m->sides ? m->track_sectors : sizeof data / SD_SECTOR;
    uLong crc = 0;

    for (uint32_t sector = from / m->sector_size; sector < end; sector += stride) {
        size_t size = (size_t)MIN(stride, end - sector) * m->sector_size;

        if (fetch(image, sector, data, size))
            crc = crc32_z(crc, data, size);
    }
    return crc;
}

struct fingerprint image_fingerprint(const struct image *image)
{
    uLong rest = crc_of_sectors(image, HEAD_SIZE, FINGERPRINT_LIMIT);
    struct stat status;

    if (image->medium.sector_count > FINGERPRINT_LIMIT / SD_SECTOR &&
        fstat(image->fd, &status) == 0) {
        char *stamp = format_string("%lld %lld.%ld", (long long)status.st_size,
                                    (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);

        rest = crc32_z(rest, (const uint8_t *)stamp, strlen(stamp));
        free(stamp);
    }
    return (struct fingerprint){(uint32_t)crc_of_sectors(image, 0, HEAD_SIZE), (uint32_t)rest};
}

bool image_read_disk(const struct image *image, struct disk *disk)
{
    size_t count = image->medium.sector_count;

    *disk = (struct disk){.geometry = image->geometry};
    disk->bad = image->bad ? memcpy(allocate(count), image->bad, count) : NULL;
    bytes_append(&disk->bytes, image->unpacked.data, image->unpacked.size);
    return disk->bytes.size > 0 ||
           file_read_start(image->fd, image->file, geometry_size(&image->geometry), &disk->bytes,
                           image->diag);
}

bool image_rewrite(struct image *image, const struct disk *disk)
{
    if (image->locked_out)
        return diag_fail(image->diag, "%s: write-protected, as %s", image->name, image->locked_out);
    disk_free(&image->written);
    if (!keep_layout(image, disk) ||
        !file_rewrite(&image->fd, image->file, disk->bytes.data, disk->bytes.size, image->diag))
        return false;
    tell_machine(image, OUTSIDE_WRITE);
    return true;
}

void image_await_relog(struct image *image, uint32_t sector)
{
    if (image->stale) /* for some other cause, or for this one already */
        return;
    image_set_stale(image, true);
    image->awaits_relog = true;
    image->relog_sector = sector;
}

void image_guard_directory(struct image *image, const struct volume *v)
{
    const struct volume_format *format = v->format;

    if (!format->system->relog || image->known_until <= image->machine->board.resets ||
        image->stale)
        return;
    image_await_relog(image,
                      volume_floppy_sector(v, format->directory + format->directory_sectors - 1U));
    if (!image->locked_out)
        diag_warn(image->diag,
                  "%s: %s so that %s reads the new directory; until then it cannot write",
                  image->name, format->system->relog, format->system->title);
}

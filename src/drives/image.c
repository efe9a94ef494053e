#include "drives/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/file.h"
#include "formats/fs/volumes.h"
#include "formats/open/disk_locate.h"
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
    if (image->source.disk.bytes.size > 0) {
        memcpy(data, image->source.disk.bytes.data + offset_of(image, sector), size);
        return true;
    }
    errno = 0;
    return pread(image->source.fd, data, size, offset_of(image, sector)) == (ssize_t)size;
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
    return !disk_is_bad(&image->source.disk, sector) &&
           fetch(image, sector, data, image->medium.sector_size);
}

static bool read_sector(struct medium *medium, uint32_t sector, uint8_t *data)
{
    struct image *image = image_of(medium);
    bool ok = fetch(image, sector, data, medium->sector_size);

    if (image->machine)
        image->known_until = MAX(image->known_until, image->machine->board.resets + 1);
    image->polydos_read |= medium->sides == 0 && sd_block_is_polydos(sector);
    if (disk_is_bad(&image->source.disk, sector))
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
    bool ok = image_file_keep_layout(&image->source, disk, image->diag);

    image->config_file = image->source.config_file;
    return ok;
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

    bool ok = lseek(image->source.fd, offset, SEEK_SET) == offset &&
              write_all(image->source.fd, data, medium->sector_size);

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

bool image_close(struct image *image)
{
    bool ok =
        image->locked_out || fsync(image->source.fd) == 0 || diag_errno(image->diag, image->name);

    image_file_close(&image->source);
    disk_free(&image->written);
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

/* It takes over `source`. */
static struct image *new_image(const char *name, const struct image_file *source, struct diag *diag)
{
    const struct geometry *g = &source->disk.geometry;
    struct image *image = allocate(sizeof *image);
    struct medium *m = &image->medium;

    *image = (struct image){
        .medium = {.read = read_sector, .write = write_sector, .refused = refused},
        .diag = diag,
        .name = copy_string(name),
        .source = *source,
        .file = source->path,
        .config_file = source->config_file,
        .geometry = *g,
        .locked_out = source->protection,
    };
    if (disk_is_sd(&source->disk)) {
        m->sector_count = (uint32_t)MIN(source->size / SD_SECTOR, LAST_LBA + 1U);
        m->sector_size = SD_SECTOR;
    } else {
        m->sector_count = geometry_sectors(g);
        m->sector_size = g->sector_size;
        m->cylinders = g->cylinders;
        m->sides = g->sides;
        m->track_sectors = g->sectors;
        m->first_id = g->first_id;
    }
    image_set_stale(image, false);
    return image;
}

static struct image *open_image(const char *path, enum image_mode mode, bool read_only,
                                struct diag *diag)
{
    struct image_file source;

    if (image_file_open_protected(&source, path, mode, read_only ? "--read-only" : NULL, diag))
        return new_image(path, &source, diag);
    image_file_close(&source);
    return NULL;
}

struct image *image_open(const char *path, unsigned kinds, bool read_only, struct diag *diag)
{
    if (path)
        return open_image(path, kinds & FILE_SD ? IMAGE_SD_DRIVE : IMAGE_FLOPPY_DRIVE, read_only,
                          diag);

    struct image_file built_in = {.mode = IMAGE_SD_DRIVE,
                                  .fd = -1,
                                  .size = builtin_sd_size,
                                  .protection = copy_string("it is part of the program")};
    bytes_append(&built_in.disk.bytes, builtin_sd, builtin_sd_size);
    return new_image("the built-in card", &built_in, diag);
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

uint32_t image_head_crc(const struct image *image)
{
    return (uint32_t)crc_of_sectors(image, 0, HEAD_SIZE);
}

struct fingerprint image_fingerprint(const struct image *image)
{
    uLong rest = crc_of_sectors(image, HEAD_SIZE, FINGERPRINT_LIMIT);
    struct stat status;

    if (image->medium.sector_count > FINGERPRINT_LIMIT / SD_SECTOR &&
        fstat(image->source.fd, &status) == 0) {
        char *stamp = format_string("%lld %lld.%ld", (long long)status.st_size,
                                    (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);

        rest = crc32_z(rest, (const uint8_t *)stamp, strlen(stamp));
        free(stamp);
    }
    return (struct fingerprint){image_head_crc(image), (uint32_t)rest};
}

bool image_read_disk(const struct image *image, struct disk *disk)
{
    const struct disk *held = &image->source.disk;
    size_t count = image->medium.sector_count;
    size_t size = disk_is_sd(held) ? MIN(count, SD_SIZE / SD_SECTOR) * SD_SECTOR
                                   : geometry_size(&image->geometry);

    *disk = (struct disk){.geometry = image->geometry};
    disk->bad = held->bad ? memcpy(allocate(count), held->bad, count) : NULL;
    bytes_append(&disk->bytes, held->bytes.data, held->bytes.size);
    return disk->bytes.size > 0 ||
           file_read_start(image->source.fd, image->file, size, &disk->bytes, image->diag);
}

bool image_rewrite(struct image *image, const struct disk *disk)
{
    if (image->locked_out)
        return diag_fail(image->diag, "%s: write-protected, as %s", image->name, image->locked_out);
    disk_free(&image->written);
    if (!keep_layout(image, disk) || !file_rewrite(&image->source.fd, image->file, disk->bytes.data,
                                                   disk->bytes.size, image->diag))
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

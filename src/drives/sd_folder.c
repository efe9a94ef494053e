#include "drives/sd_folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/file.h"
#include "board/machine.h"

static struct sd_folder *folder_of(struct sd_board_folder *calls)
{
    return (struct sd_folder *)calls;
}

static int compare_entries(const void *one, const void *other)
{
    const struct sd_entry *a = one;
    const struct sd_entry *b = other;
    int order = strcmp(a->name, b->name);

    return order ? order : strcmp(a->host_name, b->host_name);
}

/*
 * Its plain files, in order; or only those of one name. Where names differ in case, capitals lead.
 */
static struct sd_listing list(const struct sd_folder *f, const char *only)
{
    DIR *folder = opendir(f->path);
    struct sd_listing found = {0};
    size_t room = 0;

    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        struct sd_entry seen = {0};
        struct stat status;

        if (!sd_board_take_name(entry->d_name, seen.name) ||
            (only && strcmp(seen.name, only) != 0) ||
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
            !S_ISREG(status.st_mode))
            continue;
        memcpy(seen.host_name, entry->d_name, strlen(seen.name));
        seen.size = (uint32_t)MIN(status.st_size, UINT32_MAX);
        if (found.count == room) {
            room = 2 * room + 1;
            found.entry = reallocate(found.entry, room * sizeof seen);
        }
        found.entry[found.count++] = seen;
    }
    if (folder)
        closedir(folder);
    if (found.count > 1)
        qsort(found.entry, found.count, sizeof *found.entry, compare_entries);
    return found;
}

static bool find(const struct sd_folder *f, const char *name, struct sd_entry *found)
{
    struct sd_listing namesakes = list(f, name);

    if (namesakes.count > 0)
        *found = namesakes.entry[0];
    free(namesakes.entry);
    return namesakes.count > 0;
}

static void forget_listing(struct sd_folder *f)
{
    free(f->listing.entry);
    f->listing = (struct sd_listing){0};
}

/* The folder is read once for each listing: at its start, or where a snapshot takes it up. */
static bool next(struct sd_board_folder *calls, char name[SD_BOARD_NAME_SIZE], uint32_t *size)
{
    struct sd_folder *f = folder_of(calls);

    if (!*name || f->listing.count == 0) {
        forget_listing(f);
        f->listing = list(f, NULL);
    }

    size_t low = 0;
    for (size_t high = f->listing.count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (strcmp(f->listing.entry[middle].name, name) > 0)
            high = middle;
        else
            low = middle + 1;
    }

    struct sd_entry found = low < f->listing.count ? f->listing.entry[low] : (struct sd_entry){0};
    memcpy(name, found.name, SD_BOARD_NAME_SIZE);
    *size = found.size;
    return *name;
}

static struct sd_file *held(struct sd_folder *f, const char *name)
{
    for (struct sd_file *file = f->file; file < f->file + SD_BOARD_FILES; file++)
        if (strcmp(file->name, name) == 0)
            return file;
    return NULL;
}

static bool open_path(struct sd_folder *f, struct sd_file *file, const char *path, int flags)
{
    struct diag quiet = {0};
    struct stat status;

    flags |= O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;
    file->locked_out = f->read_only ? "of --read-only"
                       : !in_use_allows(f->in_use, path, USE_IMAGE, &quiet)
                           ? "it has some other use"
                           : NULL;
    if (file->locked_out && (flags & O_CREAT))
        return diag_fail(f->diag, "%s: it is not made, because %s", path, file->locked_out);
    file->fd = open(path, flags | (file->locked_out ? O_RDONLY : O_RDWR), 0666);
    if (file->fd < 0 && !(flags & O_CREAT)) {
        file->locked_out = "the file cannot be written";
        file->fd = open(path, flags | O_RDONLY);
    }
    if (file->fd < 0 || fstat(file->fd, &status) != 0)
        return diag_errno(f->diag, path);
    if (!(status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        file->locked_out = "the file cannot be written";
    return (S_ISREG(status.st_mode) || diag_fail(f->diag, "%s: it is no plain file", path)) &&
           file_lock(file->fd, path, file->locked_out ? LOCK_SHARED : LOCK_SOLE, f->diag);
}

/* After a snapshot, a file that the guest has open is opened here when it is first wanted. */
static struct sd_file *hold(struct sd_folder *f, const char *name, bool create)
{
    struct sd_file *file = held(f, name);
    struct sd_entry found;

    if (file || !(file = held(f, "")))
        return file;

    bool is_there = find(f, name, &found);
    if (!is_there && !create)
        return NULL;

    char *path = format_string("%s/%s", f->path, is_there ? found.host_name : name);
    *file = (struct sd_file){.fd = -1};
    if (open_path(f, file, path, is_there ? 0 : O_CREAT | O_EXCL)) {
        memcpy(file->name, name, strlen(name));
        in_use_add(f->in_use, file, path, USE_IMAGE);
    } else {
        diag_warn(f->diag, "%s", f->diag->error);
        if (file->fd >= 0)
            close(file->fd);
    }
    free(path);
    return *file->name ? file : NULL;
}

static bool release(struct sd_folder *f, struct sd_file *file)
{
    if (!file || !*file->name)
        return true;

    bool ok = file->locked_out || fsync(file->fd) == 0 ||
              diag_fail(f->diag, "%s/%s: %s", f->path, file->name, strerror(errno));
    close(file->fd);
    in_use_drop(f->in_use, file);
    *file = (struct sd_file){0};
    return ok;
}

static bool open_file(struct sd_board_folder *calls, const char *name, bool create)
{
    struct sd_folder *f = folder_of(calls);
    bool opened = hold(f, name, create);

    if (opened)
        bus_notify(f->machine, ACCESS_OUTSIDE, OUTSIDE_FOLDER, 0);
    return opened;
}

static void close_file(struct sd_board_folder *calls, const char *name)
{
    struct sd_folder *f = folder_of(calls);

    bus_notify(f->machine, ACCESS_OUTSIDE, OUTSIDE_FOLDER, 0);
    if (!release(f, held(f, name)))
        diag_warn(f->diag, "%s", f->diag->error);
}

static uint32_t size_of(struct sd_board_folder *calls, const char *name)
{
    const struct sd_file *file = hold(folder_of(calls), name, false);
    struct stat status;

    return file && fstat(file->fd, &status) == 0 ? (uint32_t)MIN(status.st_size, UINT32_MAX) : 0;
}

/* NAS-DOS heeds no status, so the user has to be told; but only once. */
static bool complain(struct sd_folder *f, struct sd_file *file, const char *what, const char *cause)
{
    if (!file->told)
        diag_warn(f->diag, "%s/%s: the guest's %s%s", f->path, file->name, what, cause);
    file->told = true;
    return false;
}

static bool read_file(struct sd_board_folder *calls, const char *name, uint32_t at, uint8_t *data,
                      size_t size)
{
    struct sd_folder *f = folder_of(calls);
    struct sd_file *file = hold(f, name, false);

    return file && (pread(file->fd, data, size, at) >= 0 ||
                    complain(f, file, "read failed: ", strerror(errno)));
}

static bool write_file(struct sd_board_folder *calls, const char *name, uint32_t at,
                       const uint8_t *data, size_t size)
{
    struct sd_folder *f = folder_of(calls);
    struct sd_file *file = hold(f, name, false);

    if (file && (file->locked_out || f->stale))
        return complain(f, file, "write was not made, because ",
                        file->locked_out ? file->locked_out
                                         : "it is write-protected until a reset");
    bus_notify(f->machine, ACCESS_OUTSIDE, OUTSIDE_WRITE, 0);
    return file && ((lseek(file->fd, at, SEEK_SET) == at && write_all(file->fd, data, size)) ||
                    complain(f, file, "write failed: ", strerror(errno)));
}

bool sd_folder_open(struct sd_folder *f, const char *path)
{
    DIR *folder = opendir(path);

    if (!folder)
        return diag_errno(f->diag, path);
    closedir(folder);
    f->calls =
        (struct sd_board_folder){open_file, close_file, size_of, read_file, write_file, next};
    f->path = copy_string(path);
    return true;
}

static bool release_all(struct sd_folder *f)
{
    bool ok = true;

    for (size_t i = 0; i < SD_BOARD_FILES; i++)
        ok &= release(f, &f->file[i]);
    return ok;
}

bool sd_folder_close(struct sd_folder *f)
{
    bool ok = release_all(f);

    forget_listing(f);
    free(f->path);
    f->path = NULL;
    return ok;
}

void sd_folder_plug(struct sd_folder *f)
{
    struct machine *m = f->machine;
    struct device *board = bus_device(m, &sd_board);

    board = board ? board : machine_plug(m, &sd_board);
    sd_board_insert(board, &f->calls);
    forget_listing(f);
    if (!release_all(f))
        diag_warn(f->diag, "%s", f->diag->error);
    for (unsigned i = 0; i < SD_BOARD_FILES; i++)
        if (*sd_board_open_file(board, i))
            hold(f, sd_board_open_file(board, i), false);
}

uint32_t sd_folder_fingerprint(struct sd_folder *f)
{
    const struct device *board = bus_device(f->machine, &sd_board);
    uint8_t chunk[16384];
    uLong crc = 0;

    for (unsigned i = 0; board && i < SD_BOARD_FILES; i++) {
        const struct sd_file *file = held(f, sd_board_open_file(board, i));
        ssize_t count;

        for (off_t at = 0; file && *file->name && at < FILE_LIMIT &&
                           (count = pread(file->fd, chunk, sizeof chunk, at)) > 0;
             at += count)
            crc = crc32_z(crc, chunk, (size_t)count);
    }
    return (uint32_t)crc;
}

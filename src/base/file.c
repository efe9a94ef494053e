/* For SEEK_DATA, which glibc does not yet count as POSIX. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/number.h"

static bool read_to_end(int fd, const char *path, size_t limit, struct bytes *contents,
                        struct diag *diag)
{
    uint8_t chunk[16384];

    while (contents->size <= limit) {
        ssize_t count = read(fd, chunk, sizeof chunk);
        if (count < 0 && errno == EAGAIN) /* whoever shares it has made it non-blocking */
            poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, -1);
        else if (count < 0)
            return diag_errno(diag, path);
        bytes_append(contents, chunk, (size_t)MAX(count, 0));
        if (count == 0)
            return true;
    }
    return diag_fail(diag, "%s: larger than the limit of %zu MB", path, limit / MEGABYTE);
}

bool file_read(const char *path, struct bytes *contents, struct diag *diag)
{
    return file_read_up_to(path, FILE_LIMIT, contents, diag);
}

bool file_read_up_to(const char *path, size_t limit, struct bytes *contents, struct diag *diag)
{
    int fd = strcmp(path, "/dev/stdin") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
    if (fd < 0)
        return diag_errno(diag, path);

    bool ok = read_to_end(fd, path, limit, contents, diag);
    close(fd);
    if (!ok)
        bytes_free(contents);
    return ok;
}

size_t file_glimpse(const char *path, uint8_t *start, size_t room, uint64_t *size)
{
    struct stat status;
    int fd = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open(path, O_RDONLY) : -1;
    ssize_t count = fd >= 0 ? read(fd, start, room) : 0;

    *size = fd >= 0 ? (uint64_t)status.st_size : 0;
    if (fd >= 0)
        close(fd);
    return (size_t)MAX(count, 0);
}

bool file_read_start(int fd, const char *path, size_t size, struct bytes *contents,
                     struct diag *diag)
{
    uint8_t *data = bytes_extend(contents, size);

    for (size_t done = 0; done < size;) {
        ssize_t count = pread(fd, data + done, size - done, (off_t)done);

        if (count <= 0)
            return count < 0 ? diag_errno(diag, path) : diag_fail(diag, "%s: it has shrunk", path);
        done += (size_t)count;
    }
    return true;
}

void fill_standard_descriptors(void)
{
    int fd;

    while ((fd = open("/dev/null", O_RDWR)) >= 0 && fd <= STDERR_FILENO)
        continue;
    if (fd >= 0)
        close(fd);
}

bool write_all(int fd, const void *data, size_t size)
{
    const uint8_t *next = data;

    while (size > 0) {
        ssize_t count = write(fd, next, size);
        if (count < 0 && errno == EAGAIN) /* whoever shares it has made it non-blocking */
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return false;
        if (count > 0) {
            next += count;
            size -= (size_t)count;
        }
    }
    return true;
}

int file_output_descriptor(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    struct stat named;
    struct stat ours;
    uint32_t number;

    for (size_t i = 0; i < COUNT(folders); i++)
        if (path_is_within(path, folders[i]) && parse_decimal(path + strlen(folders[i]), &number))
            return (int)MIN(number, INT_MAX);
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++)
        if (stat(path, &named) == 0 && fstat(fd, &ours) == 0 && named.st_dev == ours.st_dev &&
            named.st_ino == ours.st_ino)
            return fd;
    return -1;
}

/* Opened afresh, a file that we have already would have two positions, and be written over. */
int file_open_to_append(const char *path, struct diag *diag)
{
    int ours = file_output_descriptor(path);
    int fd = ours >= 0 ? dup(ours) : open(path, O_WRONLY | O_CREAT | O_APPEND | O_NOCTTY, 0666);

    if (fd < 0)
        diag_errno(diag, path);
    return fd;
}

static bool append(const char *path, const void *data, size_t size, struct diag *diag)
{
    int fd = file_open_to_append(path, diag);
    if (fd < 0)
        return false;

    bool ok = write_all(fd, data, size) || diag_errno(diag, path);
    close(fd);
    return ok;
}

/* Each may be refused: to a user who is not root, or where a file system has no such thing. */
static void inherit(int fd, const struct stat *old)
{
    bool has_group =
        fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, (uid_t)-1, old->st_gid) == 0;

    fchmod(fd, old->st_mode & (has_group ? 07777 : 0777));
}

/* A new name outlasts a power cut only once its folder is on the disk. */
static void sync_folder(const char *folder)
{
    int fd = open(folder, O_RDONLY | O_DIRECTORY);

    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

/* The end of the hole at `at`, if there is one and the system can tell. */
static off_t skip_hole(int fd, off_t at)
{
#ifdef SEEK_DATA
    off_t data = lseek(fd, at, SEEK_DATA);

    if (data < 0 && errno == ENXIO)
        data = lseek(fd, 0, SEEK_END);
    return MAX(at, data);
#else
    (void)fd;
    return at;
#endif
}

/* Whether a signal to stop is being kept waiting. If so, errno says that. */
static bool is_interrupted(void)
{
    static const int stops[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    struct sigaction action;
    sigset_t waiting;

    sigpending(&waiting);
    for (size_t i = 0; i < COUNT(stops); i++) {
        if (sigismember(&waiting, stops[i]) && sigaction(stops[i], NULL, &action) == 0 &&
            action.sa_handler != SIG_IGN) {
            errno = EINTR;
            return true;
        }
    }
    return false;
}

/*
 * Zeros are left as holes, as most of a large card is. The rest may take minutes, so it gives way
 * to a signal, and goes to the disk in parts that are each soon over.
 */
static bool copy_rest(int from, int to, off_t at)
{
    enum {
        CHUNKS_IN_A_PART = 512
    };
    uint8_t chunk[65536];
    unsigned written = 0;

    while (true) {
        at = skip_hole(from, at);

        ssize_t count = pread(from, chunk, sizeof chunk, at);
        if (count <= 0)
            return count == 0 && ftruncate(to, at) == 0;

        bool is_hole = chunk[0] == 0 && is_all_alike(chunk, (size_t)count);
        if (!is_hole && (lseek(to, at, SEEK_SET) != at || !write_all(to, chunk, (size_t)count) ||
                         (++written % CHUNKS_IN_A_PART == 0 && fsync(to) != 0)))
            return false;
        if (is_interrupted())
            return false;
        at += count;
    }
}

struct version {
    const void *data;
    size_t size;
    int rest_from; /* a file whose later bytes follow those; or -1 */
    struct stat like;
};

/*
 * Returns the new file, open and locked; or -1, and errno says why. Signals wait until it is over,
 * so that none leaves the temporary file behind.
 */
static int write_and_rename(const char *target, const struct version *next)
{
    char *temporary = path_beside(target, ".nascom-XXXXXX");
    char *folder = path_beside(target, ".");
    sigset_t all;
    sigset_t before;

    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int fd = mkstemp(temporary);
    bool ok = fd >= 0 && write_all(fd, next->data, next->size) &&
              (next->rest_from < 0 || copy_rest(next->rest_from, fd, (off_t)next->size));
    if (ok) {
        inherit(fd, &next->like);
        flock(fd, LOCK_EX | LOCK_NB);
        ok = fsync(fd) == 0 && rename(temporary, target) == 0;
    }

    int cause = errno;
    if (fd >= 0 && !ok) {
        close(fd);
        unlink(temporary);
    }
    if (ok)
        sync_folder(folder);
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(folder);
    free(temporary);
    errno = cause;
    return ok ? fd : -1;
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);

    umask(mask);
    return 0666 & ~mask;
}

/* It may have been replaced between its opening and its locking. */
static bool has_lost_name(const struct stat *open, const char *path)
{
    struct stat named;

    return stat(path, &named) == 0 &&
           (named.st_dev != open->st_dev || named.st_ino != open->st_ino);
}

bool file_lock(int fd, const char *path, enum lock lock, struct diag *diag)
{
    struct stat status;

    if (fstat(fd, &status) != 0 || !(S_ISREG(status.st_mode) || S_ISBLK(status.st_mode)))
        return true;

    bool ours =
        flock(fd, LOCK_NB | (lock == LOCK_SOLE ? LOCK_EX : LOCK_SH)) == 0 || errno != EWOULDBLOCK;
    return (ours && !has_lost_name(&status, path)) ||
           diag_fail(diag, "%s: it is locked: this emulator or another is using it", path);
}

static bool is_unused(const char *path, struct diag *diag)
{
    int fd = open(path, O_RDONLY | O_NOCTTY);
    bool unused = fd < 0 || file_lock(fd, path, LOCK_SOLE, diag);

    if (fd >= 0)
        close(fd);
    return unused;
}

bool file_remove_unused(const char *path, struct diag *diag)
{
    struct stat status;

    if (lstat(path, &status) != 0)
        return true;
    return (!S_ISREG(status.st_mode) || is_unused(path, diag)) &&
           (unlink(path) == 0 || diag_errno(diag, path));
}

bool file_replace(const char *path, const void *data, size_t size, struct diag *diag)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;

    if (!exists && errno != ENOENT)
        return diag_errno(diag, path);
    if (file_output_descriptor(path) >= 0 || (exists && !S_ISREG(old.st_mode)))
        return append(path, data, size, diag);
    if (exists && !is_unused(path, diag))
        return false;
    if (!exists)
        old = (struct stat){.st_mode = new_file_mode(), .st_uid = (uid_t)-1, .st_gid = (gid_t)-1};

    char *target = path_resolve(path);
    int fd = !exists || access(target, W_OK) == 0
                 ? write_and_rename(target, &(struct version){data, size, -1, old})
                 : -1;
    if (fd < 0)
        diag_fail(diag, "%s: %s%s", path, strerror(errno),
                  exists ? "; the old file is unchanged" : "");
    else
        close(fd);
    free(target);
    return fd >= 0;
}

bool file_rewrite(int *fd, const char *path, const void *data, size_t size, struct diag *diag)
{
    struct version next = {.data = data, .size = size, .rest_from = *fd};

    if (fstat(*fd, &next.like) != 0)
        return diag_errno(diag, path);
    if (!S_ISREG(next.like.st_mode) || next.like.st_nlink == 0 || has_lost_name(&next.like, path))
        return diag_fail(diag, "%s: it is no plain file, or not the one that was opened", path);

    char *target = path_resolve(path);
    int fresh = write_and_rename(target, &next);
    if (fresh < 0)
        diag_fail(diag, "%s: %s; the old file is unchanged", path, strerror(errno));
    else
        close(*fd);
    *fd = fresh < 0 ? *fd : fresh;
    free(target);
    return fresh >= 0;
}

bool file_create(const char *path, const void *data, size_t size, struct diag *diag)
{
    struct stat status;

    if (lstat(path, &status) == 0)
        return diag_fail(diag, "%s: %s", path, strerror(EEXIST));
    return file_replace(path, data, size, diag);
}

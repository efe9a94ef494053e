#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static bool read_to_end(int fd, const char *path, size_t limit, struct bytes *contents,
                        struct diag *diag)
{
    uint8_t chunk[16384];

    while (contents->size <= limit) {
        ssize_t count = read(fd, chunk, sizeof chunk);
        if (count < 0)
            return diag_errno(diag, path);
        bytes_append(contents, chunk, (size_t)count);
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
    int fd = open(path, O_RDONLY | O_NOCTTY);
    if (fd < 0)
        return diag_errno(diag, path);

    bool ok = read_to_end(fd, path, limit, contents, diag);
    close(fd);
    if (!ok)
        bytes_free(contents);
    return ok;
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

/* A device or a pipe cannot be replaced, and has no old contents to lose. */
static bool write_in_place(const char *path, const void *data, size_t size, struct diag *diag)
{
    int fd = open(path, O_WRONLY | O_NOCTTY);
    if (fd < 0)
        return diag_errno(diag, path);

    bool ok = write_all(fd, data, size) || diag_errno(diag, path);
    close(fd);
    return ok;
}

/* Signals wait until it is over, so that none leaves the temporary file behind. */
static bool write_and_rename(const char *target, mode_t mode, const void *data, size_t size)
{
    char *temporary =
        format_string("%.*s.nascom-XXXXXX", (int)(base_name(target) - target), target);
    sigset_t all;
    sigset_t before;

    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int fd = mkstemp(temporary);
    bool ok = fd >= 0 && write_all(fd, data, size) && fsync(fd) == 0;
    if (ok) {
        fchmod(fd, mode); /* refused where a file system has no permissions, and no harm done */
        ok = rename(temporary, target) == 0;
    }

    int cause = errno;
    if (fd >= 0)
        close(fd);
    if (fd >= 0 && !ok)
        unlink(temporary);
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(temporary);
    errno = cause;
    return ok;
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);

    umask(mask);
    return 0666 & ~mask;
}

bool file_lock(int fd, const char *path, enum lock lock, struct diag *diag)
{
    struct stat status;

    if (fstat(fd, &status) != 0 || !(S_ISREG(status.st_mode) || S_ISBLK(status.st_mode)))
        return true;
    return flock(fd, LOCK_NB | (lock == LOCK_SOLE ? LOCK_EX : LOCK_SH)) == 0 ||
           errno != EWOULDBLOCK ||
           diag_fail(diag, "%s: it is locked: this emulator or another is using it", path);
}

bool is_same_file(const char *one, const char *other)
{
    struct stat a;
    struct stat b;

    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool is_unused(const char *path, struct diag *diag)
{
    int fd = open(path, O_RDONLY | O_NOCTTY);
    bool unused = fd < 0 || file_lock(fd, path, LOCK_SOLE, diag);

    if (fd >= 0)
        close(fd);
    return unused;
}

bool file_replace(const char *path, const void *data, size_t size, struct diag *diag)
{
    struct stat old;

    if (stat(path, &old) != 0)
        return write_and_rename(path, new_file_mode(), data, size) || diag_errno(diag, path);
    if (!S_ISREG(old.st_mode))
        return write_in_place(path, data, size, diag);
    if (!is_unused(path, diag))
        return false;

    char *target = realpath(path, NULL);
    bool ok = target && access(target, W_OK) == 0 &&
              write_and_rename(target, old.st_mode & 0777, data, size);
    if (!ok)
        diag_fail(diag, "%s: %s; the old file is unchanged", path, strerror(errno));
    free(target);
    return ok;
}

bool make_parents(const char *path, struct diag *diag)
{
    char *folder = copy_string(path);
    bool ok = true;

    for (char *slash = strchr(folder, '/'); ok && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (slash > folder && mkdir(folder, 0700) != 0 && errno != EEXIST)
            ok = diag_errno(diag, folder);
        *slash = '/';
    }
    free(folder);
    return ok;
}

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? slash + 1 : path;
}

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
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

bool file_has_lost_name(int fd, const char *path)
{
    struct stat opened;
    struct stat named;

    return fstat(fd, &opened) == 0 && stat(path, &named) == 0 &&
           (named.st_dev != opened.st_dev || named.st_ino != opened.st_ino);
}

bool file_lock(int fd, const char *path, enum lock lock, struct diag *diag)
{
    struct stat status;

    if (fstat(fd, &status) != 0 || !(S_ISREG(status.st_mode) || S_ISBLK(status.st_mode)))
        return true;

    bool ours =
        flock(fd, LOCK_NB | (lock == LOCK_SOLE ? LOCK_EX : LOCK_SH)) == 0 || errno != EWOULDBLOCK;

    /* It may have been replaced between its opening and its locking. */
    return (ours && !file_has_lost_name(fd, path)) ||
           diag_fail(diag, "%s: it is locked: this emulator or another is using it", path);
}

bool file_is_unlocked(const char *path, struct diag *diag)
{
    int fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
    bool ok = fd < 0 || file_lock(fd, path, LOCK_SOLE, diag);

    if (fd >= 0)
        close(fd);
    return ok;
}

#include "host/link.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

enum {
    TARGET_SIZE = 256
};

static void read_target(const char *path, char target[TARGET_SIZE])
{
    ssize_t size = readlink(path, target, TARGET_SIZE - 1);

    target[MAX(size, 0)] = '\0';
}

static bool is_later(struct timespec a, struct timespec b)
{
    if (b.tv_nsec == 0)
        b.tv_sec += 2; /* a file system that keeps only seconds */
    return a.tv_sec != b.tv_sec ? a.tv_sec > b.tv_sec : a.tv_nsec > b.tv_nsec;
}

/* The numbers of ptys are used again, so a link to one that is younger than itself is stale too. */
static bool is_stale(const char *path, const struct stat *link, const char *target, const char *pty)
{
    size_t folder = (size_t)(base_name(pty) - pty);
    struct stat device;

    if (stat(path, &device) != 0)
        return errno == ENOENT;
    return strcmp(target, pty) == 0 ||
           (strncmp(target, pty, folder) == 0 && is_later(device.st_ctim, link->st_mtim));
}

bool link_make(const char *path, const char *pty, struct diag *diag)
{
    char target[TARGET_SIZE];
    struct stat link;

    if (lstat(path, &link) == 0) {
        if (!S_ISLNK(link.st_mode))
            return diag_fail(diag, "%s: it exists, and is not a symbolic link", path);
        read_target(path, target);
        if (!is_stale(path, &link, target, pty))
            return diag_fail(diag, "%s: it is in use, as a link to %s", path, target);
        unlink(path);
    }
    return symlink(pty, path) == 0 || diag_errno(diag, path);
}

void link_remove(const char *path, const char *pty)
{
    char target[TARGET_SIZE];

    read_target(path, target);
    if (strcmp(target, pty) == 0)
        unlink(path);
}

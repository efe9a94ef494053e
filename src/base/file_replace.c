/* The one way in which a file gets new contents: they are written beside it, and take its name. */

/* For SEEK_DATA and O_TMPFILE, which are used where the system has them. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_PREFIX ".nascom-"
#define UNCHANGED        "; the old file is unchanged"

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

/* Its writer holds a lock on it, so one that can be locked was left by a writer that was killed. */
static void remove_if_abandoned(const char *temporary)
{
    int fd = open(temporary, O_RDONLY | O_NOCTTY | O_NOFOLLOW | O_NONBLOCK);
    struct stat status;

    if (fd < 0)
        return;
    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && flock(fd, LOCK_EX | LOCK_NB) == 0)
        unlink(temporary);
    close(fd);
}

static void sweep(const char *folder)
{
    DIR *dir = opendir(folder);

    if (!dir)
        return;
    for (const struct dirent *entry; (entry = readdir(dir));) {
        if (fnmatch(TEMPORARY_PREFIX "??????", entry->d_name, 0) != 0)
            continue;

        char *path = format_string("%s/%s", folder, entry->d_name);
        remove_if_abandoned(path);
        free(path);
    }
    closedir(dir);
}

/* A file that is being written, and is locked. */
struct temporary {
    int fd;
    char *path; /* NULL while it has no name, in which state a kill leaves nothing of it */
};

static int open_nameless(const char *folder)
{
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        return open(folder, O_RDWR | O_TMPFILE, 0600);
#endif
    (void)folder;
    return -1;
}

static bool open_temporary(struct temporary *t, const char *folder)
{
    *t = (struct temporary){.fd = open_nameless(folder)};
    if (t->fd < 0) {
        t->path = format_string("%s/" TEMPORARY_PREFIX "XXXXXX", folder);
        t->fd = mkstemp(t->path);
    }
    if (t->fd >= 0)
        flock(t->fd, LOCK_EX);
    return t->fd >= 0;
}

/* Only a rename can take the place of another file, and only a file with a name can be renamed. */
static bool name_temporary(struct temporary *t, const char *folder)
{
    char *self = format_string("/proc/self/fd/%d", t->fd);

    for (unsigned n = 0; !t->path; n++) {
        char *path = format_string("%s/" TEMPORARY_PREFIX "%06u", folder, n);

        if (linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0)
            t->path = path;
        else
            free(path);
        if (!t->path && errno != EEXIST)
            break;
    }
    free(self);
    return t->path;
}

/*
 * Returns the new file, open and locked; or -1, and errno says why. Signals wait until it is over,
 * so that none leaves the temporary file behind.
 */
static int write_and_rename(const char *target, const struct version *next)
{
    char *folder = path_beside(target, ".");
    struct temporary t;
    sigset_t all;
    sigset_t before;

    sweep(folder);
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);

    bool ok = open_temporary(&t, folder) && write_all(t.fd, next->data, next->size) &&
              (next->rest_from < 0 || copy_rest(next->rest_from, t.fd, (off_t)next->size));
    if (ok)
        inherit(t.fd, &next->like);
    ok = ok && fsync(t.fd) == 0 && name_temporary(&t, folder) && rename(t.path, target) == 0;

    int cause = errno;
    if (ok) {
        sync_folder(folder);
    } else if (t.fd >= 0) {
        if (t.path)
            unlink(t.path);
        close(t.fd);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(folder);
    free(t.path);
    errno = cause;
    return ok ? t.fd : -1;
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);

    umask(mask);
    return 0666 & ~mask;
}

static bool is_unused(const char *path, struct diag *diag)
{
    int fd = open(path, O_RDONLY | O_NOCTTY);
    bool unused = fd < 0 || file_lock(fd, path, LOCK_SOLE, diag);

    if (fd >= 0)
        close(fd);
    return unused;
}

/* `old` is the plain file that `target` is now, or NULL. `path` is what the user calls it. */
static bool replace(const char *path, const char *target, const struct stat *old, const void *data,
                    size_t size, struct diag *diag)
{
    struct stat fresh = {.st_mode = new_file_mode(), .st_uid = (uid_t)-1, .st_gid = (gid_t)-1};

    if (old && !is_unused(path, diag))
        return false;

    int fd = write_and_rename(target, &(struct version){data, size, -1, old ? *old : fresh});
    if (fd < 0)
        return diag_fail(diag, "%s: %s%s", path, strerror(errno), old ? UNCHANGED : "");
    close(fd);
    return true;
}

bool file_replace(const char *path, const void *data, size_t size, struct diag *diag)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;

    if (!exists && errno != ENOENT)
        return diag_errno(diag, path);
    if (file_output_descriptor(path) >= 0 || (exists && !S_ISREG(old.st_mode)))
        return append(path, data, size, diag);
    if (exists && access(path, W_OK) != 0)
        return diag_fail(diag, "%s: %s" UNCHANGED, path, strerror(errno));

    char *target = path_resolve(path);
    bool ok = replace(path, target, exists ? &old : NULL, data, size, diag);
    free(target);
    return ok;
}

bool file_replace_name(const char *path, const void *data, size_t size, struct diag *diag)
{
    struct stat old;
    bool is_plain = lstat(path, &old) == 0 && S_ISREG(old.st_mode);

    return replace(path, path, is_plain ? &old : NULL, data, size, diag);
}

bool file_rewrite(int *fd, const char *path, const void *data, size_t size, struct diag *diag)
{
    struct version next = {.data = data, .size = size, .rest_from = *fd};

    if (fstat(*fd, &next.like) != 0)
        return diag_errno(diag, path);
    if (!S_ISREG(next.like.st_mode) || next.like.st_nlink == 0 || file_has_lost_name(*fd, path))
        return diag_fail(diag, "%s: it is no plain file, or not the one that was opened", path);

    char *target = path_resolve(path);
    int fresh = write_and_rename(target, &next);
    if (fresh < 0)
        diag_fail(diag, "%s: %s" UNCHANGED, path, strerror(errno));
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

#include "host/lock_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

enum {
    TRIES = 100,
    TRY_MILLISECONDS = 20,
};

/* False if another has it, or had it and has just removed it. This kind of lock names its owner. */
static bool try_lock(int fd, pid_t *owner)
{
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    struct stat status;

    if (fcntl(fd, F_SETLK, &lock) == 0)
        return fstat(fd, &status) != 0 || status.st_nlink > 0;
    if (errno != EACCES && errno != EAGAIN)
        return true;
    if (fcntl(fd, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK)
        *owner = lock.l_pid;
    return false;
}

bool lock_file_take(struct lock_file *c, const char *state, struct diag *diag)
{
    char *file = path_resolve(state); /* whichever link it is reached by */
    const char *name = base_name(file);
    char *path = format_string("%.*s.%s.lock", (int)(name - file), file, name);
    pid_t owner = 0;

    free(file);
    for (int i = 0; i < TRIES; i++) {
        int fd = open(path, O_RDWR | O_CREAT | O_NOCTTY | O_NOFOLLOW, 0666);

        if (fd < 0) {
            free(path);
            return true;
        }
        if (try_lock(fd, &owner)) {
            *c = (struct lock_file){path, fd};
            return true;
        }
        close(fd);
        poll(NULL, 0, TRY_MILLISECONDS);
    }
    free(path);
    if (owner <= 0) /* on another host, or in a container */
        return diag_fail(diag, "%s: another nascom is running from it", state);
    return diag_fail(diag,
                     "%s: another nascom is running from it; \"kill %ld\" makes that one save",
                     state, (long)owner);
}

void lock_file_release(struct lock_file *c)
{
    if (c->path) {
        unlink(c->path);
        close(c->fd);
    }
    free(c->path);
    *c = (struct lock_file){0};
}

#include "host/watch.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "host/pace.h"

enum {
    IDLE_INTERVAL = 150 * MILLISECOND,
    BUSY_INTERVAL = 40 * MILLISECOND,
    QUIET = 80 * MILLISECOND,
    PATIENCE = 2000 * MILLISECOND, /* where it seems that the writer has more to do */
};

/* All zeros is a file that is missing. */
struct stamp {
    bool exists;
    ino_t inode;
    off_t size;
    struct timespec changed;
};

struct watched {
    char *path;
    bool is_built, is_wanted;
    struct stamp marked, seen;
    bool ended_line; /* at the mark */
};

static struct stamp stamp_of(const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return (struct stamp){0};
    return (struct stamp){true, status.st_ino, status.st_size, status.st_ctim};
}

static bool is_before(struct timespec one, struct timespec other)
{
    return one.tv_sec != other.tv_sec ? one.tv_sec < other.tv_sec : one.tv_nsec < other.tv_nsec;
}

static bool differ(const struct stamp *one, const struct stamp *other)
{
    return one->exists != other->exists || one->inode != other->inode || one->size != other->size ||
           is_before(one->changed, other->changed) || is_before(other->changed, one->changed);
}

static bool ends_line(const struct watched *file)
{
    int fd = file->seen.size > 0 ? open(file->path, O_RDONLY | O_NONBLOCK) : -1;
    char last = '\0';
    bool ends = fd >= 0 && pread(fd, &last, 1, file->seen.size - 1) == 1 && last == '\n';

    if (fd >= 0)
        close(fd);
    return ends;
}

static void mark(struct watched *file)
{
    file->marked = file->seen = stamp_of(file->path);
    file->ended_line = ends_line(file);
}

void watch_mark(struct watch *w)
{
    clock_gettime(CLOCK_REALTIME, &w->read_at);
    for (struct watched *file = w->files; file < w->files + w->count; file++) {
        mark(file);
        file->is_wanted = false;
    }
}

static struct watched *find(const struct watch *w, const char *path)
{
    for (size_t i = 0; i < w->count; i++)
        if (strcmp(w->files[i].path, path) == 0)
            return &w->files[i];
    return NULL;
}

/* A file that is new here has no stamp from before it was read, so its time has to tell. */
static struct watched *add(struct watch *w, const char *path)
{
    struct timespec now;

    w->files = reallocate(w->files, (w->count + 1) * sizeof *w->files);

    struct watched *file = &w->files[w->count++];
    *file = (struct watched){.path = copy_string(path)};
    mark(file);
    clock_gettime(CLOCK_REALTIME, &now);
    if (is_before(w->read_at, file->seen.changed) && !is_before(now, file->seen.changed))
        file->marked = file->seen = (struct stamp){0};
    return file;
}

void watch_add(struct watch *w, const char *path, bool is_built)
{
    struct watched *file = find(w, path);

    file = file ? file : add(w, path);
    file->is_built = is_built || (file->is_wanted && file->is_built);
    file->is_wanted = true;
}

void watch_prune(struct watch *w)
{
    for (size_t i = w->count; i-- > 0;) {
        if (w->files[i].is_wanted)
            continue;
        free(w->files[i].path);
        w->files[i] = w->files[--w->count];
    }
}

bool watch_is_outdated(struct watch *w)
{
    for (const struct watched *file = w->files; file < w->files + w->count; file++) {
        struct stamp now = stamp_of(file->path);

        if (differ(&now, &file->marked))
            return true;
    }
    return false;
}

static bool has_changed(const struct watched *file)
{
    return differ(&file->seen, &file->marked);
}

static bool awaits_companion(const struct watch *w, const struct watched *file)
{
    size_t stem = (size_t)(path_extension(file->path) - file->path);

    for (const struct watched *other = w->files; other < w->files + w->count; other++)
        if (other->is_built && other->seen.exists && !has_changed(other) &&
            strncmp(file->path, other->path, stem) == 0 &&
            path_extension(other->path) == other->path + stem)
            return true;
    return false;
}

/* It is missing or empty, or stops within a line, or is only a part of what is being built. */
static bool seems_unfinished(const struct watch *w, const struct watched *file)
{
    return file->seen.size == 0 || (file->ended_line && !ends_line(file)) ||
           (file->is_built && awaits_companion(w, file));
}

bool watch_has_settled(struct watch *w, int64_t now)
{
    int64_t quiet = 0;

    if (now < w->due)
        return false;
    for (struct watched *file = w->files; file < w->files + w->count; file++) {
        struct stamp stamp = stamp_of(file->path);

        if (differ(&stamp, &file->seen))
            w->changed_at = now;
        file->seen = stamp;
    }
    for (const struct watched *file = w->files; file < w->files + w->count; file++)
        if (has_changed(file))
            quiet = MAX(quiet, seems_unfinished(w, file) ? PATIENCE : QUIET);
    w->due = now + (quiet > 0 ? BUSY_INTERVAL : IDLE_INTERVAL);
    return quiet > 0 && now - w->changed_at >= quiet;
}

void watch_free(struct watch *w)
{
    for (size_t i = 0; i < w->count; i++)
        free(w->files[i].path);
    free(w->files);
}

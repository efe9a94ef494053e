#include "session/capture.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

static void take(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct capture *c = context;

    (void)access;
    (void)where;
    if (c->pending.size < FILE_LIMIT)
        bytes_push(&c->pending, value);
    c->count++;
}

void capture_recall(const struct capture *c, struct bytes *taken)
{
    struct diag quiet = {0};
    struct bytes file = {0};
    uint64_t written = c->count - c->pending.size;
    uint64_t size = 0;

    if (written > 0 && file_glimpse(c->path, (uint8_t[1]){0}, 1, &size) &&
        file_read(c->path, &file, &quiet))
        bytes_drop(&file, file.size - (size_t)MIN(written, file.size));
    bytes_append(taken, file.data, file.size);
    bytes_append(taken, c->pending.data, c->pending.size);
    bytes_free(&file);
}

bool capture_open(struct capture *c, struct machine *m, enum access access, const char *path,
                  struct diag *diag)
{
    int fd = file_open_to_append(path, diag);
    if (fd < 0)
        return false;

    bool ok = file_lock(fd, path, LOCK_SHARED, diag);
    struct bytes carried = {0};

    if (ok && c->failing && !is_same_file(c->path, path)) {
        capture_recall(c, &carried);
        bytes_truncate(&c->pending, 0);
        diag_warn(diag, "%s: it starts with the %zu bytes that were meant for %s", path,
                  carried.size, c->path);
    }
    if (!ok || !capture_close(c, m, diag)) {
        bytes_free(&carried);
        close(fd);
        return false;
    }

    *c = (struct capture){
        .path = copy_string(path),
        .fd = fd,
        .pending = carried,
        .count = carried.size,
        .probe = {.accesses = access, .notify = take, .context = c},
    };
    machine_attach(m, &c->probe);
    return true;
}

static bool write_pending(struct capture *c)
{
    while (c->pending.size > 0) {
        ssize_t count = write(c->fd, c->pending.data, c->pending.size);
        if (count < 0 && errno == EAGAIN)
            poll(&(struct pollfd){.fd = c->fd, .events = POLLOUT}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return false;
        bytes_drop(&c->pending, (size_t)MAX(count, 0));
    }
    return true;
}

bool capture_flush(struct capture *c, struct diag *diag)
{
    bool was_failing = c->failing;

    c->failing = !write_pending(c);
    return was_failing || !c->failing || diag_errno(diag, c->path);
}

bool capture_close(struct capture *c, struct machine *m, struct diag *diag)
{
    if (!c->path)
        return true;

    bool ok = write_pending(c) || diag_fail(diag, "%s: %s; the last %zu bytes were not written",
                                            c->path, strerror(errno), c->pending.size);
    if (close(c->fd) != 0 && ok)
        ok = diag_errno(diag, c->path);
    machine_detach(m, &c->probe);
    bytes_free(&c->pending);
    free(c->path);
    *c = (struct capture){0};
    return ok;
}

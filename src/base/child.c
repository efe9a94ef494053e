#include "base/child.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

enum {
    STREAMS = 3,
    NOT_STARTED = 126,
    NOT_FOUND = 127,
    MOST_DESCRIPTORS = 1024,
    MOST_MEMORY = 1024 * MEGABYTE,
};

/* It holds none of our files, keeps off the terminal, and ends in time even if we have gone. */
static _Noreturn void become_child(const int *ends, const char *folder, const char *const *words)
{
    const struct rlimit memory = {MOST_MEMORY, MOST_MEMORY};
    const struct rlimit no_core = {0, 0};
    char *const *arguments;

    setsid();
    for (int fd = 0; fd < STREAMS; fd++)
        dup2(ends[fd], fd);
    for (int fd = STREAMS; fd < MOST_DESCRIPTORS; fd++)
        close(fd);
    if (chdir(folder) != 0)
        _exit(NOT_STARTED);
    signal(SIGALRM, SIG_DFL);
    alarm(CHILD_SECONDS);
    setrlimit(RLIMIT_CORE, &no_core);
    setrlimit(RLIMIT_AS, &memory);
    memcpy(&arguments, &words, sizeof arguments); /* exec changes none, whatever its type says */
    execvp(words[0], arguments);
    _exit(errno == ENOENT ? NOT_FOUND : NOT_STARTED);
}

/* -1 if it cannot be started. */
static pid_t start(struct pollfd *streams, const char *folder, const char *const *words)
{
    int ends[STREAMS];
    int count = 0;

    for (int pair[2]; count < STREAMS && pipe(pair) == 0; count++) {
        streams[count] = (struct pollfd){.fd = pair[0], .events = POLLIN};
        ends[count] = pair[1];
    }

    pid_t pid = count == STREAMS ? fork() : -1;
    if (pid == 0)
        become_child(ends, folder, words);
    while (count-- > 0)
        close(ends[count]);
    return pid;
}

static void take_from(struct pollfd *stream, struct bytes *taken)
{
    uint8_t block[16 * 1024];
    ssize_t count = read(stream->fd, block, sizeof block);

    if (count > 0) {
        bytes_append(taken, block, (size_t)count);
    } else if (count == 0 || errno != EINTR) {
        close(stream->fd);
        stream->fd = -1;
    }
}

static bool fail_late(const char *name, struct diag *diag)
{
    return diag_fail(diag, "%s had not ended after %d seconds", name, CHILD_SECONDS);
}

static bool gather(struct child *c, struct pollfd *streams, const char *name, struct diag *diag)
{
    struct bytes *taken[STREAMS] = {&c->product, &c->output, &c->errors};

    while (streams[0].fd >= 0 || streams[1].fd >= 0 || streams[2].fd >= 0) {
        int ready = poll(streams, STREAMS, CHILD_SECONDS * 1000);

        if (ready == 0)
            return fail_late(name, diag);
        if (ready < 0 && errno != EINTR)
            return diag_errno(diag, name);
        for (int i = 0; ready > 0 && i < STREAMS; i++) {
            if (streams[i].revents)
                take_from(&streams[i], taken[i]);
            if (taken[i]->size > UNPACKED_LIMIT)
                return diag_fail(diag, "%s wrote more than %d MB", name, UNPACKED_LIMIT / MEGABYTE);
        }
    }
    return true;
}

static bool judge(struct child *c, int status, const char *name, struct diag *diag)
{
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        return fail_late(name, diag);
    if (WIFSIGNALED(status))
        return diag_fail(diag, "%s was ended by a signal: %s", name, strsignal(WTERMSIG(status)));
    c->is_missing = WEXITSTATUS(status) == NOT_FOUND;
    c->has_succeeded = WEXITSTATUS(status) == 0;
    if (c->is_missing)
        return diag_fail(diag, "%s was not found", name);
    return WEXITSTATUS(status) != NOT_STARTED || diag_fail(diag, "%s could not be started", name);
}

bool child_run(struct child *c, const char *folder, const char *const *words, struct diag *diag)
{
    struct pollfd streams[STREAMS] = {{.fd = -1}, {.fd = -1}, {.fd = -1}};
    pid_t pid = start(streams, folder, words);
    bool ok = pid > 0 ? gather(c, streams, words[0], diag) : diag_errno(diag, words[0]);
    int status = 0;

    if (pid > 0 && !ok)
        kill(-pid, SIGKILL);
    for (int i = 0; i < STREAMS; i++)
        if (streams[i].fd >= 0)
            close(streams[i].fd);
    while (pid > 0 && waitpid(pid, &status, 0) < 0 && errno == EINTR)
        continue;
    return ok && judge(c, status, words[0], diag);
}

void child_free(struct child *c)
{
    bytes_free(&c->product);
    bytes_free(&c->output);
    bytes_free(&c->errors);
}

#include "host/player.h"

#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host/pace.h"
#include "sound/steps.h"

enum {
    BATCH = SAMPLE_RATE / 100 * 2, /* bytes, and so 10 ms */
    MOST_BEHIND = 20 * BATCH,      /* in the pipe: more would be heard late */
    PATIENCE = 2000,               /* milliseconds, for it to take anything */
    PARTING_TICKS = 50,            /* of 10 ms, for it to finish */
    NOT_FOUND = 127,
    MOST_DESCRIPTORS = 1024,
};

/*
 * The user's own; or else the first of these that is installed. From PipeWire 1.4, pw-play takes
 * bare samples only with --raw, which the older ones refuse.
 */
static const char script[] =
    "has() { command -v \"$1\" >/dev/null; }\n"
    "[ -z \"$NASCOM_PLAYER\" ] || exec /bin/sh -c \"$NASCOM_PLAYER\"\n"
    "has aplay && exec aplay -q -t raw -f S16 -r 48000 -c 1 -B 100000\n"
    "has pacat && exec pacat --format=s16ne --rate=48000 --channels=1 --latency-msec=80\n"
    "has pw-play && case $(pw-play --help 2>&1 </dev/null) in *--raw*) raw=--raw ;; *) raw= ;; "
    "esac &&\n"
    "    exec pw-play $raw --format=s16 --rate=48000 --channels=1 -\n"
    "has play && exec play -q -t s16 -r 48000 -c 1 -\n"
    "exit 127\n";

struct player {
    struct diag *diag;
    pid_t pid;        /* or 0 */
    int fd;           /* or -1 */
    int64_t taken_at; /* when it last had room */
    bool told;
};

/* It is to hold none of our files open, and to keep off the terminal. */
static _Noreturn void become_player(int input)
{
    int nowhere = open("/dev/null", O_WRONLY);

    setsid();
    dup2(input, STDIN_FILENO);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    for (int fd = STDERR_FILENO + 1; fd < MOST_DESCRIPTORS; fd++)
        close(fd);
    execl("/bin/sh", "sh", "-c", script, (char *)NULL);
    _exit(NOT_FOUND);
}

static void tell(struct player *p, const char *cause)
{
    if (!p->told)
        diag_warn(p->diag, "There is no sound: %s.", cause);
    p->told = true;
}

struct player *player_start(struct diag *diag)
{
    struct player *p = allocate(sizeof *p);
    int ends[2];

    *p = (struct player){.diag = diag, .fd = -1, .taken_at = pace_now()};
    if (pipe(ends) == 0) {
        pid_t pid = fork();

        if (pid == 0)
            become_player(ends[0]);
        close(ends[0]);
        p->pid = MAX(pid, 0);
        p->fd = ends[1];
        fcntl(p->fd, F_SETFL, O_NONBLOCK);
    }
    if (p->pid == 0)
        tell(p, "no player could be started");
    return p;
}

static bool has_ended(struct player *p)
{
    int status = 0;

    if (p->pid == 0 || waitpid(p->pid, &status, WNOHANG) != p->pid)
        return p->pid == 0;
    p->pid = 0;

    const char *own = getenv("NASCOM_PLAYER");
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND)
        tell(p, own && *own ? "the command in NASCOM_PLAYER was not found"
                            : "no player was found; install aplay, pacat, pw-play or play, or set "
                              "NASCOM_PLAYER");
    else if (p->fd >= 0 || status != 0)
        tell(p, "the player has ended, as it does with no sound device");
    return true;
}

/* A write of no more than PIPE_BUF is whole or fails, so no sample is ever split. */
static void offer(struct player *p, const struct bytes *samples)
{
    int behind = 0;

    ioctl(p->fd, FIONREAD, &behind);
    for (size_t at = 0, size; behind < MOST_BEHIND && at < samples->size; at += size) {
        size = MIN(samples->size - at, PIPE_BUF);
        if (write(p->fd, samples->data + at, size) < 0)
            break;
        p->taken_at = pace_now();
    }
    if (pace_now() - p->taken_at > (int64_t)PATIENCE * MILLISECOND)
        tell(p, "the player is not taking any");
}

void player_feed(struct player *p, struct bytes *samples)
{
    if (samples->size < BATCH)
        return;
    if (!has_ended(p))
        offer(p, samples);
    bytes_truncate(samples, 0);
}

void player_stop(struct player *p)
{
    if (p->fd >= 0)
        close(p->fd);
    p->fd = -1;
    for (int tick = 0; tick < PARTING_TICKS && !has_ended(p); tick++)
        poll(NULL, 0, 10);
    if (p->pid > 0) {
        tell(p, "the player is not taking any");
        kill(-p->pid, SIGKILL);
        kill(p->pid, SIGKILL);
        waitpid(p->pid, NULL, 0);
    }
    free(p);
}

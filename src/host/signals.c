#include "host/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <termios.h>
#include <unistd.h>

#include "base/base.h"

enum {
    GRACE_SECONDS = 15,    /* for leaving in good order, whatever holds it up */
    MOST_DESCRIPTORS = 256 /* that are looked at for a stalled output */
};

/* A handler can reach nothing but globals. */
static int wake_pipe[2] = {-1, -1};
static atomic_uint events;
static atomic_int quit_signal;
static atomic_int seconds_leaving;
static bool interrupt_claimed;
static void (*volatile rescue_function)(void *context);
static void *volatile rescue_context;

/* Only a signal that asks for an end may cut a slow read or write short. */
static void handle(int number, void (*handler)(int))
{
    bool passing = number == SIGWINCH || number == SIGTSTP || number == SIGCONT;
    struct sigaction action = {.sa_handler = handler, .sa_flags = passing ? SA_RESTART : 0};

    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void die_of(int number)
{
    sigset_t set;

    handle(number, SIG_DFL);
    sigemptyset(&set);
    sigaddset(&set, number);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
    raise(number);
}

static void on_fatal(int number)
{
    if (rescue_function)
        rescue_function(rescue_context);
    die_of(number);
}

static bool is_stalled_output(int fd)
{
    int flags = fcntl(fd, F_GETFL);

    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY &&
           (fd <= STDERR_FILENO || !(flags & O_NONBLOCK)) &&
           poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, 0) == 0;
}

/*
 * Each second of leaving. A terminal or pipe that nobody reads would keep the state from being
 * saved, so it is cut off, and the write that waits for it, ours or a library's, goes to nowhere.
 * A terminal that is only behind has its backlog dropped instead, so that it can still be restored.
 */
static void on_alarm(int number)
{
    int saved_errno = errno;

    if (!quit_signal || ++seconds_leaving == GRACE_SECONDS)
        on_fatal(quit_signal ? quit_signal : number);

    int nowhere = open("/dev/null", O_WRONLY);
    for (int fd = STDOUT_FILENO; fd < MOST_DESCRIPTORS; fd++)
        if (is_stalled_output(fd) && (tcflush(fd, TCOFLUSH) != 0 || is_stalled_output(fd)))
            dup2(nowhere, fd);
    close(nowhere);
    alarm(1);
    errno = saved_errno;
}

static enum signal_event event_of(int number)
{
    switch (number) {
    case SIGWINCH: return SIGNAL_RESIZE;
    case SIGTSTP: return SIGNAL_SUSPEND;
    case SIGCONT: return SIGNAL_RESUME;
    case SIGINT: return interrupt_claimed ? SIGNAL_INTERRUPT : SIGNAL_QUIT;
    default: return SIGNAL_QUIT;
    }
}

static void on_event(int number)
{
    int saved_errno = errno;
    enum signal_event event = event_of(number);

    if (event == SIGNAL_QUIT && !quit_signal) {
        quit_signal = number;
        alarm(1);
    }
    events |= event;

    ssize_t written = write(wake_pipe[1], "", 1); /* a full pipe will wake the loop anyway */
    (void)written;
    errno = saved_errno;
}

static void handle_unless_ignored(int number, void (*handler)(int))
{
    struct sigaction before;

    if (sigaction(number, NULL, &before) == 0 && before.sa_handler == SIG_DFL)
        handle(number, handler);
}

bool signals_install(bool claim_interrupt)
{
    static const int orderly[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,  SIGUSR1,
                                  SIGUSR2, SIGXCPU, SIGTSTP, SIGWINCH, SIGCONT};
    static const int fatal[] = {SIGILL, SIGABRT, SIGFPE,  SIGSEGV,
                                SIGBUS, SIGSYS,  SIGTRAP, SIGVTALRM};

    if (pipe(wake_pipe) != 0)
        return false;
    fcntl(wake_pipe[0], F_SETFL, O_NONBLOCK);
    fcntl(wake_pipe[1], F_SETFL, O_NONBLOCK);

    interrupt_claimed = claim_interrupt;
    for (size_t i = 0; i < COUNT(orderly); i++)
        handle_unless_ignored(orderly[i], on_event);
    for (size_t i = 0; i < COUNT(fatal); i++)
        handle_unless_ignored(fatal[i], on_fatal);
    handle(SIGALRM, on_alarm);

    /* These two are better met as a write that fails. */
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    return true;
}

void signals_set_rescue(void (*rescue)(void *context), void *context)
{
    rescue_function = NULL;
    rescue_context = context;
    rescue_function = rescue;
}

int signals_fd(void)
{
    return wake_pipe[0];
}

unsigned signals_take(void)
{
    uint8_t wakes[64];

    if (!events)
        return 0;
    /* Flags are taken after each read, so that no wake-up is swallowed without its event. */
    unsigned taken = atomic_exchange(&events, 0);
    while (read(wake_pipe[0], wakes, sizeof wakes) > 0)
        taken |= atomic_exchange(&events, 0);
    return taken;
}

void signals_stop(void)
{
    die_of(SIGTSTP);
    handle(SIGTSTP, on_event);
}

void signals_finish(void)
{
    if (quit_signal)
        die_of(quit_signal);
}

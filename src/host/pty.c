#include "host/pty.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "host/link.h"

enum {
    READ_AHEAD = 64 * 1024, /* beyond this the client's writes wait for the guest */
    PARTING_TICK = 10,      /* milliseconds */
    PARTING_TICKS = 50,     /* without progress */
    UNLOCK_TURNS = 16,
};

struct pty {
    struct session *session;
    struct pty_options options;
    int master, slave;
    char *name;
    bool linked;
    unsigned turns;
    struct probe probe;
    struct bytes held;
};

static void transmitted(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct pty *p = context;

    (void)access;
    (void)where;
    bytes_push(&p->held, p->options.seven_bit ? value & 0x7F : value);
}

static bool make_raw(int fd)
{
    struct termios modes;

    if (tcgetattr(fd, &modes) != 0)
        return false;
    modes.c_iflag = modes.c_oflag = modes.c_lflag = 0;
    modes.c_cflag = (modes.c_cflag & ~(tcflag_t)(CSIZE | PARENB)) | CS8 | CREAD | CLOCAL;
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    return tcsetattr(fd, TCSANOW, &modes) == 0;
}

static bool open_slave(struct pty *p)
{
    p->slave = open(p->name, O_RDWR | O_NOCTTY);
    return p->slave >= 0;
}

static bool open_pair(struct pty *p)
{
    const char *name;

    p->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (p->master < 0 || grantpt(p->master) != 0 || !(name = ptsname(p->master)))
        return false;
    p->name = copy_string(name);
    return chmod(p->name, S_IRUSR | S_IWUSR) == 0 && unlockpt(p->master) == 0 && open_slave(p) &&
           make_raw(p->slave) && fcntl(p->master, F_SETFL, O_NONBLOCK) == 0;
}

struct pty *pty_open(struct session *s, const struct pty_options *options)
{
    struct pty *p = allocate(sizeof *p);

    *p = (struct pty){.session = s, .options = *options, .slave = -1};
    bool ok = open_pair(p) || diag_errno(&s->diag, "a pty for the serial port");
    if (ok && options->link)
        ok = p->linked = link_make(options->link, p->name, &s->diag);
    if (!ok) {
        pty_close(p);
        return NULL;
    }
    p->probe = (struct probe){.accesses = ACCESS_TRANSMIT, .notify = transmitted, .context = p};
    machine_attach(s->machine, &p->probe);
    s->serial_name = p->name;
    return p;
}

/* A client may claim the line for itself. As we hold it open, that would outlast the client. */
static void unlock(const struct pty *p)
{
    ioctl(p->slave, TIOCNXCL);
}

/* The only way to tell is to let go ourselves, and see whether that hangs it up. */
static bool has_client(struct pty *p)
{
    struct pollfd master = {.fd = p->master};

    unlock(p);
    close(p->slave);

    bool attached = poll(&master, 1, 0) == 0;
    open_slave(p);
    return attached;
}

static void send_held(struct pty *p)
{
    ssize_t count;

    while (p->held.size > 0 && (count = write(p->master, p->held.data, p->held.size)) > 0)
        bytes_drop(&p->held, (size_t)count);
}

struct pollfd pty_prepare(struct pty *p)
{
    struct session *s = p->session;
    bool room = s->machine->board.serial.line.size < READ_AHEAD && !s->machine->replaying;

    send_held(p);
    s->line_stalled = p->held.size > PTY_HOLD && has_client(p);
    if (p->held.size > PTY_HOLD && !s->line_stalled)
        bytes_truncate(&p->held, PTY_HOLD);
    if (p->turns++ % UNLOCK_TURNS == 0 || s->runner.paused)
        unlock(p);
    return (struct pollfd){
        .fd = p->master,
        .events = (short)((room ? POLLIN : 0) | (p->held.size > 0 ? POLLOUT : 0)),
    };
}

void pty_receive(struct pty *p)
{
    struct bytes *line = &p->session->machine->board.serial.line;
    uint8_t bytes[4096];
    ssize_t count;

    while (line->size < READ_AHEAD && (count = read(p->master, bytes, sizeof bytes)) > 0)
        bytes_append(line, bytes, (size_t)count);
}

static size_t unread(const struct pty *p)
{
    struct pollfd slave = {.fd = p->slave, .events = POLLIN};
    int count = 0;

    if (poll(&slave, 1, 0) > 0)
        ioctl(p->slave, FIONREAD, &count);
    return p->held.size + (size_t)count;
}

/* Closing the master throws away whatever the client has not read. */
static void let_client_finish(struct pty *p)
{
    size_t least = SIZE_MAX;

    for (int idle = 0; idle < PARTING_TICKS; idle++) {
        send_held(p);

        size_t left = unread(p);
        if (left == 0 || !has_client(p))
            return;
        if (left < least)
            idle = 0;
        least = MIN(least, left);
        poll(NULL, 0, PARTING_TICK);
    }
}

void pty_rescue(const struct pty *p)
{
    if (p->linked)
        link_remove(p->options.link, p->name);
}

void pty_close(struct pty *p)
{
    pty_rescue(p);
    if (p->slave >= 0) {
        let_client_finish(p);
        close(p->slave);
    }
    if (p->master >= 0)
        close(p->master);
    machine_detach(p->session->machine, &p->probe);
    p->session->serial_name = NULL;
    bytes_free(&p->held);
    free(p->name);
    free(p);
}

/*
 * The UART's serial line as a pseudo-terminal, for picocom, screen, expect or a file transfer.
 * We keep the slave side open ourselves, so clients can come and go without a hang-up.
 */
#ifndef HOST_PTY_H
#define HOST_PTY_H

#include <poll.h>

#include "session/session.h"

enum {
    PTY_HOLD = 256 * 1024 /* bytes of the guest's that wait for a client to read them */
};

struct pty_options {
    const char *link; /* a fixed name for it, or NULL */
    bool seven_bit;   /* clear bit 7 of what the guest sends */
};

struct pty;

/* NULL, with the cause in the session's `diag`, if it or its link cannot be made. */
struct pty *pty_open(struct session *s, const struct pty_options *options);

/* A client is given a moment to read what is left. */
void pty_close(struct pty *p);

/* Remove the link, from a signal handler. */
void pty_rescue(const struct pty *p);

/*
 * Send what can be sent, and say what to wait for. Past PTY_HOLD the session's line is stalled if
 * a client is attached; if none is, the excess is lost, as on an unplugged line.
 */
struct pollfd pty_prepare(struct pty *p);

/* It was readable. */
void pty_receive(struct pty *p);

#endif

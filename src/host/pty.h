/* The UART's serial line as a pseudo-terminal, for picocom, screen, expect or a file transfer. */
#ifndef HOST_PTY_H
#define HOST_PTY_H

#include <stdbool.h>

struct pty_options {
    const char *link; /* a fixed name for it, or NULL */
    bool seven_bit;   /* clear bit 7 of what the guest sends */
};

#endif

/* Signals, turned into flags and a descriptor that the event loop can wait on. */
#ifndef HOST_SIGNALS_H
#define HOST_SIGNALS_H

#include <stdbool.h>

enum signal_event {
    SIGNAL_QUIT = 1,      /* SIGHUP, SIGTERM and the like: leave in good order */
    SIGNAL_INTERRUPT = 2, /* SIGINT, where it has been claimed for the prompt */
    SIGNAL_RESIZE = 4,
    SIGNAL_SUSPEND = 8,
    SIGNAL_RESUME = 16,
};

/* A signal that was ignored when the program started stays ignored. */
bool signals_install(bool claim_interrupt);

/* What to do, with async-signal-safe calls alone, if the process has to die on the spot. */
void signals_set_rescue(void (*rescue)(void *context), void *context);

/* Readable when there are events. */
int signals_fd(void);

/* Those that have come since the last call. Costs no system call if there are none. */
unsigned signals_take(void);

/* Stop the process, as SIGTSTP would have. Returns when it is continued. */
void signals_stop(void);

/* If a signal asked us to quit, now die of it, so that the parent can tell. */
void signals_finish(void);

#endif

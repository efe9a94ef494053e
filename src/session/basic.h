/* BASIC in the machine, the original or ours: starting it, and putting programs in. */
#ifndef SESSION_BASIC_H
#define SESSION_BASIC_H

#include "formats/program/program.h"
#include "session/session.h"

/* Whether it is on a line of its program, be that an INPUT or a call of machine code. */
bool basic_is_running(const struct machine *m);

/*
 * Bring BASIC to wait for a command: fit one if there is none, and cold-start it, or stop the
 * program that it is running. `path` is what wants it.
 */
bool basic_enter(struct runner *r, const char *path);

/* Type RUN, and stop when BASIC has taken that, and is about to start the first line. */
bool basic_start_held(struct runner *r);

/* Whether basic_load would succeed. It has to run the machine to find out; this runs a copy. */
bool basic_would_load(const struct drives *drives, const char *path, const struct program *program,
                      struct diag *diag);

/*
 * Put what CSAVE wrote, or a listing, in place of the program that BASIC has. That is left alone if
 * this fails. For a listing, NEW is typed first, so that nothing is left of the old one's run.
 */
bool basic_load(struct session *s, const char *path, const struct program *program,
                bool is_listing);

#endif

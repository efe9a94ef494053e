/*
 * The programs on the command line. They are read and checked before anything runs, but some can
 * only go in once the firmware is ready for them.
 */
#ifndef HOST_LAUNCH_H
#define HOST_LAUNCH_H

#include "host/boot.h"
#include "session/load.h"

/* All zeros is one with nothing to do. */
struct launch {
    struct program *code; /* all the machine code together, with the first's entry; or NULL */

    char *basic_path;      /* NULL, or the BASIC program. It is in the deck, unless it is: */
    struct program *image; /* to be put straight into memory */
    bool is_listing;

    struct boot boot; /* the disk that starts the machine, if there is no program */

    bool run;
    int32_t address;     /* to run it from, or -1 */
    struct bytes advice; /* lines that say what went where, and how to start it without --run */
};

/* Take a program, a listing, or a tape that is to be run. */
bool launch_add(struct launch *l, struct session *s, const struct media_file *p, int32_t address);

/* A tape has been put in the deck, for the user to read. */
void launch_note_tape(struct launch *l, const struct media_file *tape);

/* Put it in and, if asked, start it. This takes guest time. */
bool launch_start(const struct launch *l, struct session *s);

void launch_free(struct launch *l);

#endif

/*
 * The programs on the command line. They are read and checked before anything runs, but some can
 * only go in once the firmware is ready for them.
 */
#ifndef HOST_LAUNCH_H
#define HOST_LAUNCH_H

#include "host/boot.h"
#include "host/given.h"

/* All zeros is one with nothing to do. */
struct launch {
    struct program *code;    /* all the machine code together; or NULL */
    struct bytes code_paths; /* of its files, each ending in a NUL */
    struct bytes listings;   /* the same number of strings: pasmo's of each, or else empty */
    bool is_own;             /* the user is writing it, so it is started just as it says */
    bool is_steered;         /* by commands that rely on its entry, and may supply what it lacks */
    bool holds_basic;        /* before its first line, for commands that debug it by line */

    char *basic_path;      /* NULL, or the BASIC program. It is in the deck, unless it is: */
    struct program *image; /* to be put straight into memory */
    bool is_listing;

    struct boot boot; /* the disk that starts the machine, if there is no program */

    bool run;
    int32_t address;    /* that the user gave to run it from, or -1 */
    struct start start; /* of the first program, or else of a ROM that is one */
    bool names_entry;   /* its file does */

    /* For the user. */
    struct bytes advice;  /* lines that say what went where, and how to start it without --run */
    struct crash averted; /* by starting it another way */
    struct bytes lacks;   /* sentences, each after a space, on needs that could not be met */
    char *font;           /* that came with it; or NULL */
};

/* Unpack the programs, and find which is to start. This needs no machine. */
bool launch_plan(struct launch *l, struct given_files *g, const struct options *o,
                 struct diag *diag);

/* Set its `address` by a name or a FILE:LINE, from the files' symbols and lines. */
bool launch_find_entry(struct launch *l, const struct given_files *g, const char *name,
                       struct diag *diag);

/* Once the code is in memory: take the lines that came with it, or lie beside its files. */
void launch_find_lines(const struct launch *l, struct names *names, struct diag *diag);

/* Whether something other than a disk is to be started, by --run or by hand. */
bool launch_has_program(const struct launch *l);

/* Once the machine is fitted out: see that all has room and can start, and put tapes in the deck.
 */
bool launch_place(struct launch *l, const struct given_files *g, const struct options *o,
                  struct session *s);

/* Add to the refusal of a disk a list of the programs that can be run off it. Returns false. */
bool launch_offer_programs(const char *disk, struct diag *diag);

/* Say in one notice what has been chosen for the user, if anything has. */
void launch_announce(const struct launch *l, const struct needs *granted, struct diag *diag);

/* Put it in; and then, if asked, start it. These take guest time. */
bool launch_load(struct launch *l, struct session *s);
bool launch_go(const struct launch *l, struct session *s);

void launch_free(struct launch *l);

#endif

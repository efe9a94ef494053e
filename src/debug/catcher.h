/* Stopping a program that has gone astray, before it runs a byte that is blank (see blank.h), or
 * BASIC reports an error. */
#ifndef DEBUG_CATCHER_H
#define DEBUG_CATCHER_H

#include "debug/blank.h"
#include "debug/points.h"

/* All zeros is one that is off. */
struct catcher {
    bool on;
    bool fails; /* what it catches is an error of the command that is running */
    struct machine *machine;
    struct probe probe;

    uint8_t *breakpoints; /* in which it flags what may be blank; or NULL while it is muted */
    struct blank_flags flags;

    /* Where the last run ended. From anywhere else, the CPU does not know its last instruction. */
    uint64_t left_at;
    uint16_t left_pc;
};

void catcher_switch(struct catcher *c, struct machine *m, bool on);

/* Take a new map of breakpoints, or NULL. */
void catcher_arm(struct catcher *c, uint8_t *breakpoints);

/* On either side of a run. */
void catcher_resume(struct catcher *c);
void catcher_leave(struct catcher *c);

/*
 * At a breakpoint: whether the program has come to an error, or the CPU has just come to blank
 * bytes. It is let run on through them.
 */
bool catcher_has_caught(struct catcher *c, const struct sources *sources);

/* Append a line for the hit. */
void catcher_describe(const struct hit *hit, struct sources *sources, struct bytes *text);

#endif

/*
 * Breakpoints and watchpoints. None of them is in the guest's memory, so they work in ROM and the
 * guest cannot find them; and while there are none the machine runs at full speed.
 */
#ifndef MONITOR_DEBUGGER_H
#define MONITOR_DEBUGGER_H

#include "base/diag.h"
#include "board/machine.h"

struct session;

struct point {
    unsigned number;
    unsigned accesses; /* what a watchpoint stops on; 0 for a breakpoint */
    uint16_t start;    /* an address, or a port */
    uint32_t length;
    uint64_t hits;
};

/* Asked after each instruction. True ends the run. */
typedef bool arrival_fn(struct session *s, void *context);

/* All zeros is one with nothing set. */
struct debugger {
    struct point *points;
    size_t count;
    unsigned last_number;
    bool muted; /* the points stay, but none stops the machine */

    uint8_t *breakpoints; /* the CPU's map of them, while there are any */
    struct probe probe;
    struct bytes report; /* what watchpoints have seen in this instruction */

    bool passing; /* the instruction at this time and place is to run, breakpoint or not */
    uint64_t pass_t;
    uint16_t pass_pc;

    arrival_fn *arrival; /* while a command is stepping toward something */
    void *arrival_context;
    bool arrived;
};

/* Returns its number. Setting one that is there already gives the old number. */
unsigned debugger_add(struct session *s, struct point point);

/* Number 0 is all of them. False if there is no such point. */
bool debugger_delete(struct session *s, unsigned number);

void debugger_mute(struct session *s, bool muted);

/* Append "Breakpoint 1 at 0C80 START", or the like. */
void debugger_describe(struct session *s, const struct point *point, struct bytes *text);

/* Going on from here is not to stop at a breakpoint here. */
void debugger_pass(struct session *s);

/* Run to the T-state `until`, or to the arrival. False, with a reply, if a point stopped it. */
bool debugger_run(struct session *s, uint64_t until);

#endif

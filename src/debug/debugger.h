/*
 * Breakpoints and watchpoints. None of them is in the guest's memory, so they work in ROM and the
 * guest cannot find them; and while there are none the machine runs at full speed.
 */
#ifndef DEBUG_DEBUGGER_H
#define DEBUG_DEBUGGER_H

#include "base/sink.h"
#include "debug/trace.h"

struct point {
    unsigned number;
    unsigned accesses; /* what a watchpoint stops on; 0 for a breakpoint */
    uint16_t start;    /* an address, or a port */
    uint32_t length;
    uint64_t hits;
};

/* Asked after each instruction. True ends the run. */
typedef bool arrival_fn(const struct machine *m, void *context);

struct debugger {
    struct machine *machine;
    const struct sink *sink; /* is told where the machine has stopped */
    struct diag *diag;
    struct names names;
    struct trace trace;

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

void debugger_init(struct debugger *d, struct machine *m, const struct sink *sink,
                   struct diag *diag);
void debugger_free(struct debugger *d); /* once any trace has been ended */

/* Reply with what watchpoints have seen, and then with the instruction at `pc`. */
void debugger_show_pc(struct debugger *d, uint16_t pc);

/* Returns its number. Setting one that is there already gives the old number. */
unsigned debugger_add(struct debugger *d, struct point point);

/* Number 0 is all of them. False if there is no such point. */
bool debugger_delete(struct debugger *d, unsigned number);

void debugger_mute(struct debugger *d, bool muted);

/* Append "Breakpoint 1 at 0C80 START", or the like. */
void debugger_describe(struct debugger *d, const struct point *point, struct bytes *text);

/* Going on from here is not to stop at a breakpoint here. */
void debugger_pass(struct debugger *d);

/* Run to the T-state `until`, or to the arrival. False, with a reply, if a point stopped it. */
bool debugger_run(struct debugger *d, uint64_t until);

#endif

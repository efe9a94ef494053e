/*
 * Running a machine under breakpoints and watchpoints, with its history, trace and profile. No
 * point is in the guest's memory, so they work in ROM and the guest cannot find them; and while
 * nothing is asked for, the machine runs at full speed.
 */
#ifndef DEBUG_DEBUGGER_H
#define DEBUG_DEBUGGER_H

#include "base/sink.h"
#include "debug/basic_profile.h"
#include "debug/catcher.h"
#include "debug/far_end.h"
#include "debug/history.h"
#include "debug/points.h"
#include "debug/profile.h"
#include "debug/trace.h"

/* Asked after each instruction. True ends the run. */
typedef bool arrival_fn(const struct machine *m, void *context);

struct debugger {
    struct machine *machine;
    const struct sink *sink; /* is told where the machine has stopped */
    struct diag *diag;
    struct names names;
    struct sources sources;
    struct trace trace;
    struct history history;
    struct profile profile;
    struct basic_profile basic_profile;
    struct catcher catcher;
    struct far_end far_end;

    struct point *points;
    size_t count;
    unsigned last_number;
    bool muted; /* the points stay, but none stops the machine */

    uint8_t *breakpoints; /* the CPU's map of them, while there are any, or a catcher */
    struct probe probe;
    struct bytes hits; /* of struct hit, in this instruction */

    struct hit last_hit; /* of the last stop, if it `was_hit` */
    bool was_hit;
    struct bytes due_commands; /* of the points that were hit: a string for each */
    bool due_remote;

    bool passing; /* the instruction at this time and place is to run, breakpoint or not */
    uint64_t pass_t;
    uint16_t pass_pc;

    arrival_fn *arrival; /* while a command is stepping toward something */
    void *arrival_context;
    bool arrived;

    struct z80 *trapped;    /* the program's registers, as the firmware took them from nstep */
    uint64_t trapped_until; /* they hold while the time is this */
};

void debugger_init(struct debugger *d, struct machine *m, const struct sink *sink,
                   struct diag *diag);
void debugger_free(struct debugger *d); /* once any trace has been ended */

/* Reply with the instruction at `pc`, and its line if that is known. */
void debugger_show_pc(struct debugger *d, uint16_t pc);

/* Reply with those hits and with the PC, and make their commands due. */
void debugger_report(struct debugger *d, const struct bytes *hits);

/*
 * It now owns the point. Returns its number; setting one that is there already gives the old one.
 */
unsigned debugger_add(struct debugger *d, struct point point);

/* Number 0 is all of them. False if there is no such point. */
bool debugger_delete(struct debugger *d, unsigned number);
bool debugger_enable(struct debugger *d, unsigned number, bool enabled);

/* Tell the machine what the points now ask for, after a change to one. */
void debugger_arm(struct debugger *d);

/* GDB's. Removing NULL removes all of those. */
void debugger_add_unnumbered(struct debugger *d, struct point point);
void debugger_remove_unnumbered(struct debugger *d, const struct point *like);

void debugger_mute(struct debugger *d, bool muted);

/* Going on from here is not to stop at a breakpoint here. */
void debugger_pass(struct debugger *d);

enum debugger_stop {
    DEBUGGER_ON_TIME, /* or at the arrival */
    DEBUGGER_STOPPED, /* by a point, and with a reply */
    DEBUGGER_FAILED,  /* by a catcher that `fails`, with the cause in `diag` */
    DEBUGGER_LOGGING, /* only so that commands can be run */
};

/* Run to the T-state `until`. */
enum debugger_stop debugger_run(struct debugger *d, uint64_t until);

/*
 * Replay to `until`. If any point would have stopped that, give the last hits and their time. A
 * breakpoint that is hit just at the time `now` does not count.
 */
void debugger_find_last(struct debugger *d, uint64_t until, uint64_t now, struct bytes *hits,
                        uint64_t *t);

/* NULL unless nstep has just left a program with the firmware. */
const struct z80 *debugger_trapped(const struct debugger *d);

#endif

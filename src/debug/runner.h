/* Letting a machine run: for a time, to a goal, or until the user has had enough. */
#ifndef DEBUG_RUNNER_H
#define DEBUG_RUNNER_H

#include "debug/debugger.h"

#define SECONDS_LIMIT 1e8

enum {
    RUN_PATIENCE_SECONDS = 60 /* for a breakpoint or a return that may never come */
};

/* The event loop, for a command that takes guest time. */
struct pump {
    void (*turn)(void *context); /* called often: keeps pace, draws and reads input when due */
    void *context;
};

struct runner {
    struct machine *machine;
    struct debugger *debugger;
    struct diag *diag;
    struct pump pump;

    /* If set, these are called on either side of each slice of a run. */
    void (*before)(void *context), (*after)(void *context);
    void *context;

    /* Runs one of a point's commands. It is given `context`. */
    bool (*obey)(void *context, const char *command, bool remote);
    bool obeying;
    bool disobeyed; /* one has failed, or the catcher has: the run is cut short, and `diag` says why
                     */

    bool paused;
    bool hurry;       /* the guest's keyboard is being worked for the user, flat out */
    bool interrupted; /* set to cut a run short */
    bool quit;
};

/* Let the machine run up to the T-state `until`. False if the debugger paused it before. */
bool runner_advance(struct runner *r, uint64_t until);

/* Run the commands that are due. False, with the cause, if one fails. */
bool runner_obey(struct runner *r);

enum run_end {
    RUN_REACHED,
    RUN_TIMED_OUT,
    RUN_STOPPED,     /* by a breakpoint or a watchpoint */
    RUN_INTERRUPTED, /* by the user, or by the failure of a point's command */
};

typedef bool goal_fn(const struct machine *m, void *context);

/* For commands: run for `seconds` of guest time at most, until `goal` (if any) is reached. */
enum run_end runner_run(struct runner *r, double seconds, goal_fn *goal, void *context);

/* The same, but asking after every instruction, which is slower. */
enum run_end runner_step(struct runner *r, double seconds, arrival_fn *arrival, void *context);

/* Or until the guest is seen, afresh, to be waiting for a key. */
enum run_end runner_run_to_prompt(struct runner *r, double seconds);

/* Fail, for a goal that was missed because the run was stopped or interrupted. */
bool runner_cut_short(struct runner *r, enum run_end end);

/* Run until the guest has read every queued key, or a breakpoint is hit. Failing drops them. */
bool runner_finish_typing(struct runner *r);

#endif

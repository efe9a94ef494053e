/*
 * The run so far, kept so that it can be run again. From each checkpoint to the next the machine
 * was left to itself, and so repeats exactly. Whatever came from outside, be it a key, a serial
 * byte or a poke, is in the checkpoint that was taken just after it; a replay puts that one in
 * place as it gets there.
 */
#ifndef DEBUG_HISTORY_H
#define DEBUG_HISTORY_H

#include "base/file.h"
#include "board/machine.h"
#include "debug/checkpoints.h"

enum {
    HISTORY_BYTES = 2 * MEGABYTE, /* besides one copy of the machine */
    HISTORY_SECONDS = 600,
};

struct history {
    struct machine *machine;
    struct diag *diag;

    /* If set, it is called whenever the machine has been put in some other state. */
    void (*moved)(void *context);
    void *context;

    bool on;
    struct checkpoints checkpoints;
    uint64_t checkpoint_m1;
    uint64_t due;            /* the T-state at which history_reach has to be called */
    const char *origin;      /* why it starts where it does */
    const char *break_cause; /* the same, when it has yet to start afresh */
    struct probe probe;
};

/* With it off, the three calls that go round a run do nothing. */
void history_attach(struct history *h, struct machine *m, struct diag *diag);
void history_switch(struct history *h, bool on);

/*
 * Before the machine runs: take in what the host has changed. In the past, that drops the future.
 */
void history_before_run(struct history *h);
void history_reach(struct history *h);
void history_after_run(struct history *h);

/*
 * The rest need it to be on. Call this before going back, so that there is a present to return to.
 */
void history_mark_present(struct history *h);

uint64_t history_first_t(const struct history *h);
uint64_t history_last_t(const struct history *h);

/* The time of the last checkpoint before `t`, which has to be after the start. */
uint64_t history_checkpoint_before(const struct history *h, uint64_t t);

/* Go to the first moment between instructions that is not before `t`, or to the end. */
void history_seek(struct history *h, uint64_t t);

/* In the past: one instruction on. If it `skips_halt`, a wait for an interrupt is all one. */
void history_step(struct history *h, bool skips_halt, uint64_t until);

#endif

#include "debug/history.h"

enum {
    CHECKPOINT_M1 = 1000000 /* a few milliseconds of the host's, which is what a step back takes */
};

static const char *const break_causes[] = {
    [OUTSIDE_MACHINE] = "a snapshot was loaded",
    [OUTSIDE_SWAP] = "a disk or card was changed",
    [OUTSIDE_PROTECTION] = "a disk's write protection ended or began",
    [OUTSIDE_WRITE] = "a disk or card image was written, and that cannot be taken back",
    [OUTSIDE_FOLDER] = "the nascom_sdcard board opened or closed a file",
};

/* The run ends with this instruction, so that no more is lost than has to be. */
static void hear_outside(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct history *h = context;

    (void)access;
    (void)value;
    h->break_cause = break_causes[where];
    h->due = 0;
    h->machine->replaying = false;
    machine_stop(h->machine);
}

static void follow_position(struct history *h)
{
    const struct checkpoints *c = &h->checkpoints;

    h->machine->replaying = c->current + 1 < checkpoints_count(c);
    h->due = h->machine->replaying ? checkpoint_time(c, c->current + 1) : UINT64_MAX;
    h->checkpoint_m1 = h->machine->cpu.m1;
}

static void start_afresh(struct history *h, const char *origin)
{
    checkpoints_start(&h->checkpoints, h->machine);
    h->origin = origin;
    h->break_cause = NULL;
    follow_position(h);
}

void history_attach(struct history *h, struct machine *m, struct diag *diag)
{
    *h = (struct history){.machine = m, .diag = diag, .due = UINT64_MAX};
}

void history_switch(struct history *h, bool on)
{
    struct machine *m = h->machine;

    if (on == h->on)
        return;
    h->on = on;
    machine_keep_probe(
        m, &h->probe, on,
        (struct probe){.accesses = ACCESS_OUTSIDE, .notify = hear_outside, .context = h});
    checkpoints_free(&h->checkpoints);
    follow_position(h);
    if (on)
        start_afresh(h, m->cpu.t == 0 ? "the machine was switched on" : "it was turned on");
}

static void take_checkpoint(struct history *h)
{
    struct checkpoints *c = &h->checkpoints;
    const struct machine *m = h->machine;

    checkpoints_add(c, h->machine);
    while (checkpoints_count(c) > 1 &&
           (c->bytes > HISTORY_BYTES ||
            m->cpu.t - checkpoint_time(c, 1) > machine_ticks(m, HISTORY_SECONDS))) {
        h->origin =
            c->bytes > HISTORY_BYTES ? "no more fits in its 2 MB" : "only 10 minutes are kept";
        checkpoints_drop_oldest(c);
    }
    follow_position(h);
}

void history_before_run(struct history *h)
{
    if (h->on && h->break_cause)
        start_afresh(h, h->break_cause);
    if (!h->on || !checkpoints_find_edit(&h->checkpoints, h->machine))
        return;
    if (h->machine->replaying)
        diag_warn(h->diag, "The machine was changed, so the history after this point is dropped.");
    take_checkpoint(h);
}

static void restore(struct history *h, uint64_t t)
{
    checkpoints_restore(&h->checkpoints, h->machine, checkpoints_find(&h->checkpoints, t));
    follow_position(h);
    if (h->moved)
        h->moved(h->context);
}

void history_reach(struct history *h)
{
    if (h->break_cause)
        start_afresh(h, h->break_cause);
    else
        restore(h, h->due);
}

void history_after_run(struct history *h)
{
    const struct machine *m = h->machine;

    if (h->on)
        checkpoints_settle(&h->checkpoints, h->machine);
    if (h->on && !m->replaying && m->cpu.m1 - h->checkpoint_m1 >= CHECKPOINT_M1)
        take_checkpoint(h);
}

uint64_t history_first_t(const struct history *h)
{
    return checkpoint_time(&h->checkpoints, 0);
}

uint64_t history_last_t(const struct history *h)
{
    return checkpoint_time(&h->checkpoints, checkpoints_count(&h->checkpoints) - 1);
}

void history_mark_present(struct history *h)
{
    history_before_run(h);
    if (history_last_t(h) < h->machine->cpu.t)
        take_checkpoint(h);
}

uint64_t history_checkpoint_before(const struct history *h, uint64_t t)
{
    return checkpoint_time(&h->checkpoints, checkpoints_find(&h->checkpoints, t - 1));
}

static void arrive(struct history *h)
{
    if (h->machine->cpu.t >= h->due)
        history_reach(h);
}

void history_seek(struct history *h, uint64_t t)
{
    struct machine *m = h->machine;
    const uint8_t *breakpoints = m->cpu.run.breakpoints;

    restore(h, t);
    m->cpu.run.breakpoints = NULL;
    while (m->replaying && m->cpu.t < t) {
        machine_run(m, MIN(t, h->due));
        arrive(h);
    }
    m->cpu.run.breakpoints = breakpoints;
    checkpoints_settle(&h->checkpoints, m);
}

void history_step(struct history *h, bool skips_halt, uint64_t until)
{
    struct machine *m = h->machine;

    if (skips_halt && !z80_is_working(&m->cpu))
        machine_rest(m, MIN(until, h->due));
    else
        machine_step(m);
    arrive(h);
}

/*
 * The event loop: one thread and one poll. A turn shows what the last frame did, then waits on
 * the terminal, the pty and the signals until the next is due. Commands that take guest time run
 * their own frames and call the loop back between them, so nothing has to be written as a state
 * machine.
 */
#ifndef HOST_LOOP_H
#define HOST_LOOP_H

#include "host/autosave.h"
#include "host/gdb_server.h"
#include "host/pace.h"
#include "host/pty.h"
#include "host/reload.h"
#include "term/display.h"
#include "tool/meter.h"

struct loop {
    struct session *session;
    struct meter *meter;
    struct display *display;   /* NULL in a batch */
    struct pty *pty;           /* or NULL */
    struct gdb_server *gdb;    /* or NULL */
    struct autosave *autosave; /* or NULL */
    struct reload *reload;     /* NULL without --watch */
    bool input_ended;

    struct pace pace;
    uint64_t frame_start, frame_end; /* in T-states */
    size_t tape_position;            /* when the frame started */
    int64_t turned_at;
    uint64_t turned_t;
    uint64_t rate; /* T-states to a second, between the last two turns */
};

/* Become the session's pump and meter, once the members before `input_ended` are set. */
void loop_start(struct loop *loop);
void loop_end(struct loop *loop);

/* Run the machine and the prompt until the session quits. */
void loop_run(struct loop *loop);

#endif

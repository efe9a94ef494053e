/*
 * What GDB's packets mean. It has no socket: bytes come and go through its link.
 *
 * The internal error that GDB 13 and 16.3 give at a step is their own: z80-tdep.c tests
 * `addr () > 0` where it means `is_addr ()`.
 */
#ifndef DEBUG_GDB_STUB_H
#define DEBUG_GDB_STUB_H

#include "debug/gdb_packet.h"
#include "debug/gdb_points.h"
#include "debug/runner.h"

/* No client gives its name, but each starts in its own way. */
enum gdb_client {
    CLIENT_PLAIN, /* none of these, so far */
    CLIENT_GDB,   /* qSupported, with a list of features */
    CLIENT_Z88DK, /* qSupported alone */
    CLIENT_DEZOG, /* the target's description, with no qSupported */
};

/* What the last packet to the client was. */
enum gdb_said {
    SAID_AS_ASKED,
    SAID_WHILE_RUNNING, /* a reply, which a stop may follow at any time */
    SAID_STOP,
    SAID_STOP_OVER_REQUEST, /* which was waiting for its reply */
};

/* With its first four members, and zeros, it has no client yet. */
struct gdb_stub {
    struct runner *runner;

    /* Run a command of the prompt that touches no file, and append all that it says. */
    bool (*monitor)(void *context, const char *command, struct bytes *output);

    /* Send what is in `link.out`, and give the client time to read it. It may be NULL. */
    void (*settle)(void *context);
    void *context;

    struct gdb_link link;
    struct gdb_points points;
    enum gdb_client client;
    enum gdb_said last_said;
    bool attached;    /* a first packet has paused the machine */
    bool was_paused;  /* before that */
    bool awaits_stop; /* the machine is running for the client */
    bool answering;   /* a packet is under way */
    bool takes_swbreak;
    bool leaving; /* the client is to be dropped, once it has been answered */

    uint16_t next_pc;        /* where z88dk-gdb's "nexti" ends, */
    char next_condition[24]; /* unless this is empty */
};

/* Answer whatever has come in whole, and tell of a stop. */
void gdb_stub_serve(struct gdb_stub *g);

/* While a command or a packet is under way: heed an interrupt, or the asker's going. */
void gdb_stub_listen(struct gdb_stub *g);

/* The client has gone. Its points go too, and a machine that it found running runs on. */
void gdb_stub_drop(struct gdb_stub *g);

#endif

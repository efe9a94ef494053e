/* What GDB's packets mean. It has no socket: bytes come and go through its link. */
#ifndef DEBUG_GDB_STUB_H
#define DEBUG_GDB_STUB_H

#include "debug/gdb_packet.h"
#include "debug/runner.h"

/* With its first three members, and zeros, it has no client yet. */
struct gdb_stub {
    struct runner *runner;

    /* Run a command of the prompt that touches no file, and append all that it says. */
    bool (*monitor)(void *context, const char *command, struct bytes *output);
    void *context;

    struct gdb_link link;
    bool attached;    /* a first packet has paused the machine */
    bool was_paused;  /* before that */
    bool awaits_stop; /* the machine is running for the client */
    bool takes_swbreak;
    bool leaving;           /* the client is to be dropped, once it has been answered */
    struct point next_stop; /* of z88dk-gdb's "next", while it has a length */
};

/* Answer whatever has come in whole, and tell of a stop. */
void gdb_stub_serve(struct gdb_stub *g);

/* While a command or a packet is under way: heed an interrupt. */
void gdb_stub_listen(struct gdb_stub *g);

/* The client has gone. Its points go too, and a machine that it found running runs on. */
void gdb_stub_drop(struct gdb_stub *g);

#endif

/* The socket on which GDB's remote protocol is served, to one client at a time. */
#ifndef HOST_GDB_SERVER_H
#define HOST_GDB_SERVER_H

#include <poll.h>

#include "session/session.h"

enum {
    GDB_DESCRIPTORS = 2
};

/* `place` is a port of the loopback address if it is all digits, and else a Unix socket's path. */
struct gdb_server *gdb_server_open(struct session *s, const char *place);
void gdb_server_close(struct gdb_server *g);

/* Remove the socket, from the handler of a fatal signal. */
void gdb_server_rescue(const struct gdb_server *g);

/* Around each poll. */
void gdb_server_prepare(struct gdb_server *g, struct pollfd fds[GDB_DESCRIPTORS]);
void gdb_server_receive(struct gdb_server *g, const struct pollfd fds[GDB_DESCRIPTORS]);

/* Between commands. */
void gdb_server_serve(struct gdb_server *g);

#endif

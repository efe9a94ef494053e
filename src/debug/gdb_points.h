/*
 * The breakpoints and watchpoints that a client has asked for. It may ask for one place twice, as
 * when it steps on to the user's breakpoint; the debugger's point stays until both are withdrawn.
 */
#ifndef DEBUG_GDB_POINTS_H
#define DEBUG_GDB_POINTS_H

#include "debug/debugger.h"

enum {
    GDB_MOST_POINTS = 1024
};

struct gdb_point {
    uint32_t type; /* the digit after the Z */
    uint32_t address;
    uint32_t length; /* 0 for a breakpoint */
};

/* All zeros is none. */
struct gdb_points {
    struct gdb_point asked[GDB_MOST_POINTS];
    size_t count;
};

/*
 * Answer a Z packet, given what follows the Z. By the protocol a repeated one does nothing, but
 * a client that `stacks` them sends a z for each.
 */
void gdb_points_add(struct gdb_points *p, struct debugger *d, const char *text, bool stacks,
                    struct bytes *reply);

/* Answer a z packet. */
void gdb_points_remove(struct gdb_points *p, struct debugger *d, const char *text,
                       struct bytes *reply);

#endif

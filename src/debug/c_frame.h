/* The C function that the machine is in: which variables it can see, and where they are now. */
#ifndef DEBUG_C_FRAME_H
#define DEBUG_C_FRAME_H

#include "debug/c_flow.h"

struct c_frame {
    const struct machine *machine;
    const struct cdb *cdb;
    const struct cdb_function *function; /* or NULL */
    struct c_flow flow;
    struct bytes text; /* the function's source, if the caller can add that */
    const struct cdb_line *first_line, *end_line; /* of the function's lines */
    const struct cdb_line *line;

    const struct cdb_variable **locals; /* all of the function's, in sdcc's order */
    size_t local_count;
};

/* A value: in memory, or as it was copied from registers. */
struct c_object {
    struct cdb_type type;
    bool is_copy;
    uint16_t address;
    uint8_t copy[CDB_REGISTER_BYTES];

    const char *unknown; /* why there is no value; or NULL */
    const char *doubt;   /* why it may be something else's; or NULL */
};

void c_frame_open(struct c_frame *frame, const struct machine *m, const struct cdb *cdb);
void c_frame_close(struct c_frame *frame);

/* Whether it is a local whose block the machine is in. An inner one may hide it. */
bool c_frame_has(const struct c_frame *frame, const struct cdb_variable *variable);

/* For one of those, or one that is in memory. */
struct c_object c_frame_find(const struct c_frame *frame, const struct cdb_variable *variable);

/* The first statement of the function that starts at `address`, unless a loop comes back to it. */
uint16_t c_past_prologue(const struct machine *m, const struct cdb *cdb, uint16_t address);

#endif

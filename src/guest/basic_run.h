/* Where a BASIC program has got to: its lines as they are linked, and its GOSUBs and FORs. */
#ifndef GUEST_BASIC_RUN_H
#define GUEST_BASIC_RUN_H

#include "guest/basic_build.h"

/* Whether BASIC has the CPU, or has lent it to the monitor or to a USR routine. */
bool basic_is_in_charge(const struct basic_build *build, const struct machine *m);

/* The line that is running or is just starting. From BASIC_STARTING up, it is none. */
uint16_t basic_current_line(const struct basic_build *build, const struct machine *m);

/* Whether the statement that ended the run was a STOP. */
bool basic_has_met_stop(const struct machine *m);

/* All zeros is before the first line. */
struct basic_cursor {
    uint16_t address; /* of its link */
    uint16_t number;
    uint16_t next;
    bool is_damaged; /* a link has led backwards */
};

/* Go to the next line by its link, as LIST and GOTO do. False at the end, or at damage. */
bool basic_cursor_advance(const struct machine *m, struct basic_cursor *cursor);

struct basic_frame {
    uint16_t slot;
    uint16_t line;
    uint16_t counter; /* the address of a FOR's variable's value; 0 for a GOSUB */
};

/* Go to the next frame inwards, or if it is all zeros, to the outermost. False if there is none. */
bool basic_frame_advance(const struct basic_build *build, const struct machine *m,
                         struct basic_frame *frame);

#endif

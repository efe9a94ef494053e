/* The lines of a text file that its reader passed over, of which the user must be told. */
#ifndef FORMATS_PROGRAM_SKIPPED_H
#define FORMATS_PROGRAM_SKIPPED_H

#include "base/diag.h"

enum {
    SKIPPED_NAMED = 10,
};

/* All zeros is none. */
struct skipped {
    unsigned count;
    unsigned lines[SKIPPED_NAMED]; /* the first of them */
};

void skipped_add(struct skipped *skipped, unsigned line);

/*
 * Warn of the first line, as "text that" and the reason; and then of them all, if there are more.
 */
void skipped_warn(const struct skipped *skipped, const char *name, const char *reason,
                  struct diag *diag);

#endif

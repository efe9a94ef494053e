/* Running another program to its end, with no shell, and taking all that it writes. */
#ifndef BASE_CHILD_H
#define BASE_CHILD_H

#include "base/bytes.h"
#include "base/diag.h"

/*
 * As an argument: a file that it is to write, whose contents come back as `product`. It stands in
 * the place of standard input, as FreeBSD has such names for only the first three descriptors.
 */
#define CHILD_PRODUCT "/dev/fd/0"

enum {
    CHILD_SECONDS = 10
};

/* All zeros is one that has yet to run. */
struct child {
    struct bytes product, output, errors;
    bool has_succeeded;
    bool is_missing; /* from PATH */
};

/*
 * `words` end in NULL. False, with the cause, unless it ran and came to its own end. One that takes
 * more than CHILD_SECONDS, or writes without end, is killed. Call child_free either way.
 */
bool child_run(struct child *c, const char *folder, const char *const *words, struct diag *diag);
void child_free(struct child *c);

#endif

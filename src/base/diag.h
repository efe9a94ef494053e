/*
 * How a failure travels. A function that can fail returns false and leaves the cause in a
 * `struct diag`; callers add the place, and only the top of the program shows it.
 */
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include <stdbool.h>

#include "base/base.h"

enum {
    DIAG_SIZE = 4096
};

struct diag {
    char error[DIAG_SIZE];
    void (*warn)(void *context, const char *text); /* NULL drops warnings */
    void *context;

    /* May be NULL. It returns false if the user has asked for the work to stop. */
    bool (*progress)(void *context, const char *name, double fraction);
    void *progress_context;
};

/* These three return false, so that a failure is one statement. */
bool diag_fail(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);
bool diag_errno(struct diag *diag, const char *name); /* "NAME: what errno says" */
bool diag_prefix(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3); /* adds ": " */

/* Report an oddity that does not stop the work. */
void diag_warn(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

/* Say how far, from 0 to 1, long work on a file has got. It fails if the work is to stop. */
bool diag_progress(struct diag *diag, const char *name, double fraction);

#endif

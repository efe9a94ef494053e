/* The one list of the files that a run is using, so that no output lands on any of them. */
#ifndef FORMATS_OPEN_IN_USE_H
#define FORMATS_OPEN_IN_USE_H

#include "base/bytes.h"
#include "base/diag.h"

enum use {
    USE_INPUT, /* a program, ROM or script on the command line */
    USE_GIVEN_SNAPSHOT,
    USE_GIVEN_TAPE,
    USE_TAPE,  /* in the deck */
    USE_IMAGE, /* or its .config */
    USE_STATE,
    USE_LINK, /* to the pty */
    USE_RECORDING,
    USE_PRINTER,
    USE_TRACE,
    USE_SOUND,

    /* These are written at once, and never listed. */
    USE_SAVE,
    USE_SNAPSHOT,
    USE_PICTURE,
    USE_COVERAGE,
    USE_NEW_DISK,
};

/* All zeros is an empty one. */
struct in_use {
    struct used_file *files;
    size_t count;
};

/* `owner` is any address that tells one user from another. */
void in_use_add(struct in_use *list, const void *owner, const char *spec, enum use use);
void in_use_drop(struct in_use *list, const void *owner);
void in_use_free(struct in_use *list);

/*
 * Whether `path` may be written for that use. It fails for a file that is in some other use, or
 * that formats/open/output.h protects. Devices and pipes are shared.
 */
bool in_use_allows(const struct in_use *list, const char *path, enum use use, struct diag *diag);

/* And if so, replace it. */
bool in_use_write(const struct in_use *list, const char *path, enum use use,
                  const struct bytes *contents, struct diag *diag);

bool in_use_as(const struct in_use *list, const char *path, enum use use);

#endif

/* A fixed name for a pty. */
#ifndef HOST_LINK_H
#define HOST_LINK_H

#include "base/diag.h"

/* Make `path` a symbolic link to `pty`. It replaces a stale link, and nothing else. */
bool link_make(const char *path, const char *pty, struct diag *diag);

/* If it is still ours. Safe in a signal handler. */
void link_remove(const char *path, const char *pty);

#endif

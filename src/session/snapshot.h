/* All of a machine, as blocks of a file. What is plugged into it is the caller's affair. */
#ifndef SESSION_SNAPSHOT_H
#define SESSION_SNAPSHOT_H

#include "board/machine.h"

void snapshot_write(struct machine *m, struct bytes *file);

/* A new machine, from a file that has been checked; or NULL, with the cause. */
struct machine *snapshot_read(const struct bytes *file, struct diag *diag);

#endif

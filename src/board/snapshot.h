/* All of a machine, as blocks of an archive. What is plugged into it is the caller's affair. */
#ifndef BOARD_SNAPSHOT_H
#define BOARD_SNAPSHOT_H

#include "board/machine.h"

void snapshot_write(struct machine *m, struct bytes *archive);

/* A new machine, from an archive that has been checked; or NULL, with the cause. */
struct machine *snapshot_read(const struct bytes *archive, struct diag *diag);

#endif

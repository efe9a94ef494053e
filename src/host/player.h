/*
 * The system's sound player, at the end of a pipe. The machine never waits for it: what it has no
 * room for is dropped, and whatever goes wrong is one warning.
 */
#ifndef HOST_PLAYER_H
#define HOST_PLAYER_H

#include "base/bytes.h"
#include "base/diag.h"

struct player *player_start(struct diag *diag);

/* Take the samples, which are 16-bit mono at SAMPLE_RATE. */
void player_feed(struct player *p, struct bytes *samples);

void player_stop(struct player *p);

#endif

/*
 * One run at a time for a state file. After a dropped link the old run may live on for minutes,
 * with the user's work in it, and a new run must neither start without that work nor save over it.
 * Each save replaces the file, so the lock is on an empty one beside it.
 */
#ifndef HOST_CLAIM_H
#define HOST_CLAIM_H

#include "base/diag.h"

/* All zeros is none. */
struct claim {
    char *path;
    int fd;
};

/* A run that is just leaving is waited for. Where there can be no lock, it succeeds without one. */
bool claim_take(struct claim *c, const char *state, struct diag *diag);
void claim_release(struct claim *c);

#endif

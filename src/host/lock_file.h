/*
 * One run at a time for a state file. After a dropped link the old run may live on for minutes,
 * with the user's work in it, and a new run must neither start without that work nor save over it.
 * Each save replaces the file, so the lock is on an empty one beside it.
 */
#ifndef HOST_LOCK_FILE_H
#define HOST_LOCK_FILE_H

#include "base/diag.h"

/* All zeros is none. */
struct lock_file {
    char *path;
    int fd;
};

/* A run that is just leaving is waited for. Where there can be no lock, it succeeds without one. */
bool lock_file_take(struct lock_file *c, const char *state, struct diag *diag);
void lock_file_release(struct lock_file *c);

#endif

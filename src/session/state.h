/* Snapshots of a session: the machine, and which files are in its deck and drives. */
#ifndef SESSION_STATE_H
#define SESSION_STATE_H

#include "session/session.h"

bool state_save(struct session *s, const char *path);

/* The images on the command line: for each slot a name, NO_SD or NULL. */
struct given_images {
    const char *name[SLOTS];

    /* They take the place of the snapshot's; but in resuming, not if they did so the last time. */
    bool resuming;
};

/*
 * A snapshot that is refused leaves the session as it was. An image that has changed since is
 * write-protected until a reset, as the guest would write to it by a directory that is out of date.
 * `given` may be NULL.
 */
bool state_restore(struct session *s, const char *path, const struct bytes *file,
                   const struct given_images *given);
bool state_load(struct session *s, const char *path, const struct given_images *given);

#endif

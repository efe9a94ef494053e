/* Snapshots of a session: the machine, and which files are in its deck and drives. */
#ifndef MONITOR_STATE_H
#define MONITOR_STATE_H

#include "monitor/session.h"

bool state_save(struct session *s, const char *path);

/* Fills some slots once the machine is there, in place of the images that the snapshot names. */
struct image_source {
    bool (*insert)(void *context);
    void *context;
};

/*
 * A snapshot that is refused leaves the session as it was. An image that has changed since is
 * write-protected until a reset, as the guest would write to it by a directory that is out of date.
 * `first` may be NULL.
 */
bool state_restore(struct session *s, const char *path, const struct bytes *file,
                   const struct image_source *first);
bool state_load(struct session *s, const char *path, const struct image_source *first);

#endif

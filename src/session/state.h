/* Snapshots of a session: the machine, and which files are in its deck and drives. */
#ifndef SESSION_STATE_H
#define SESSION_STATE_H

#include "drives/drives_note.h"
#include "session/session.h"

bool state_save(struct session *s, const char *path);

/* A snapshot that is refused leaves the session as it was. */
bool state_restore(struct session *s, const char *path, const struct bytes *file,
                   enum named_images named);
bool state_load(struct session *s, const char *path, enum named_images named);

#endif

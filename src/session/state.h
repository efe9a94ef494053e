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

/*
 * Keep the state in the empty `mark`, and come back to it. A return to power-on is like switching
 * off and on, and leaves the disks that are in the drives. Any other is that of a snapshot.
 */
void state_mark(struct session *s, struct bytes *mark);
bool state_return(struct session *s, const struct bytes *mark);

#endif

/*
 * Work that has not been saved is in the user's state folder for as long as that is so: each draft
 * of a BASIC program, and a tape that was written while nothing was recording. It is there whether
 * the run ends in good order, crashes or is killed.
 */
#ifndef HOST_AUTOSAVE_H
#define HOST_AUTOSAVE_H

#include "session/session.h"

struct autosave *autosave_open(struct session *s);

/* Before each wait of the event loop. `now` is from pace_now. */
void autosave_update(struct autosave *a, int64_t now);

/*
 * Bring the files up to date for the last time, and append a line to `news` for each piece of work,
 * to say where it is. False if some could not be written; a listing is then itself in `news`.
 */
bool autosave_close(struct autosave *a, bool has_state, struct bytes *news);

#endif

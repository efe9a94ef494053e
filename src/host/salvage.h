/*
 * Work that would be lost as the window ends: a BASIC program that was never saved, and a tape that
 * was written while nothing was recording. They go in the user's state folder, with no question.
 */
#ifndef HOST_SALVAGE_H
#define HOST_SALVAGE_H

#include "session/session.h"

/* Append a line to `news` for each file, to say where it is or why it could not be written. */
void salvage_work(struct session *s, struct bytes *news);

/* The link has dropped, and nobody can be told: leave the news for the next window. */
void salvage_leave_news(const struct bytes *news);
void salvage_collect_news(struct bytes *news);

#endif

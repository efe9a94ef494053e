/* Word of where unsaved work is, from a run that could not give it to the next window. */
#ifndef HOST_NEWS_H
#define HOST_NEWS_H

#include "base/bytes.h"

/* What is to be said if this process is killed. It takes the place of what was to be. */
void news_stand_by(const struct bytes *news);

/* The link has dropped, and nobody can be told. */
void news_leave(const struct bytes *news);

/* Append what runs that have ended left, and forget it. */
void news_collect(struct bytes *news);

#endif

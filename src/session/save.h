/* Writing memory to a file, in the format that its name calls for. */
#ifndef SESSION_SAVE_H
#define SESSION_SAVE_H

#include "formats/open/export.h"
#include "session/session.h"

/* `sound` is as for cassette_write. */
bool save_memory(struct session *s, const char *path, uint16_t from, size_t size, int sound);

/* The BASIC program in memory. */
bool save_listing(struct session *s, const char *path);

#endif

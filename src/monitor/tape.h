/* The session's tape deck, and the file that it records to. */
#ifndef MONITOR_TAPE_H
#define MONITOR_TAPE_H

#include "monitor/session.h"

/* Put the tape in the file `path` in the deck, stopped at its start. */
bool tape_insert(struct session *s, const char *path);

/* From now on add every byte that the UART sends to the file `path`. */
bool tape_record(struct session *s, const char *path);

/* End both. */
bool tape_eject(struct session *s);

#endif

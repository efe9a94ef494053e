/* A session with the built-in ROMs. */
#ifndef TEST_UNIT_GUEST_RIG_H
#define TEST_UNIT_GUEST_RIG_H

#include "monitor/session.h"

struct session *rig_session(enum model model, unsigned cards);

/* Run a monitor command, which has to succeed. */
void rig_command(struct session *s, const char *format, ...) PRINTF_LIKE(2, 3);

#endif

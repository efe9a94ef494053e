/* A session with the built-in ROMs. */
#ifndef TEST_UNIT_GUEST_RIG_H
#define TEST_UNIT_GUEST_RIG_H

#include "board/models.h"
#include "cards/cards.h"
#include "session/session.h"

struct session *rig_session(const struct model *model, unsigned fitted);

/* Run a monitor command, which has to succeed. */
void rig_command(struct session *s, const char *format, ...) PRINTF_LIKE(2, 3);

#endif

/* Telling someone who types J or Z, and has no BASIC, how to fit one. */
#ifndef MONITOR_HINT_H
#define MONITOR_HINT_H

#include "monitor/session.h"

/* Call between runs. */
void hint_update(struct session *s);

#endif

/* Working the guest's own firmware from its keyboard, as a person would, and flat out. */
#ifndef MONITOR_GUEST_H
#define MONITOR_GUEST_H

#include "monitor/session.h"

/* If it has only just been switched on, let the monitor sign on: on a NASCOM 4, past the menu. */
bool guest_await_monitor(struct session *s);

/* And then give whatever is running a moment to come to wait for a key. */
bool guest_await_prompt(struct session *s);

/* Have the monitor's E command go to `entry`, and stop before the first instruction there. */
bool guest_execute(struct session *s, uint16_t entry);

/* Type ASCII text, in which a newline is ENTER. */
bool guest_type(struct session *s, const char *text);

/* And then run until it waits for a key again. */
bool guest_command(struct session *s, const char *text);

#endif

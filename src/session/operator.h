/* Working the guest's own firmware from its keyboard, as a person would, and flat out. */
#ifndef SESSION_OPERATOR_H
#define SESSION_OPERATOR_H

#include "debug/runner.h"

/* If it has only just been switched on, let the monitor sign on: on a NASCOM 4, past the menu. */
bool operator_await_monitor(struct runner *r);

/* And then give whatever is running a moment to come to wait for a key. */
bool operator_await_prompt(struct runner *r);

/*
 * Have the monitor's E command go to `entry`, and stop before the first instruction there.
 * `arguments` may be NULL.
 */
bool operator_execute(struct runner *r, uint16_t entry, const char *arguments);

/* Type ASCII text, in which a newline is ENTER. The first only puts it in the queue. */
void operator_queue(struct machine *m, const char *text);
bool operator_type(struct runner *r, const char *text);

/* And then run until it waits for a key again. */
bool operator_command(struct runner *r, const char *text);

#endif

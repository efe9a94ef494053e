/* The prompt's commands, as the front ends see them. */
#ifndef COMMANDS_INTERPRETER_H
#define COMMANDS_INTERPRETER_H

#include "session/session.h"

#define COMMAND_PROMPT "nascom> "

/* One line of a script. On failure the cause is in the session's `diag`. */
bool interpreter_execute(struct session *s, const char *line);

/* A script that has been read from `path`, up to its first failure. */
bool interpreter_script(struct session *s, const char *path, const struct bytes *script);

/* Whether any of these lines would change the machine's memory or registers, or debug its code. */
bool interpreter_steers(const char *lines);

/* Whether any of them debugs by line, as no script of an earlier release does. */
bool interpreter_debugs_lines(const char *lines);

/* One line from GDB. All that it says, and the cause of a failure, is appended to `output`. */
bool interpreter_remote(struct session *s, const char *line, struct bytes *output);

/* One line from a person: an empty one repeats a step, and a failure is just a notice. */
void interpreter_interact(struct session *s, const char *line);

/*
 * Append to `choices` each way to finish the last word of `line`, whole and ending in a NUL.
 * A folder's name ends in a slash. Returns the offset in `line` at which that word starts.
 */
size_t interpreter_complete(struct session *s, const char *line, struct bytes *choices);

#endif

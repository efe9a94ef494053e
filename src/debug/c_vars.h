/* C's variables and functions by name, from the .cdb files that have been loaded. */
#ifndef DEBUG_C_VARS_H
#define DEBUG_C_VARS_H

#include "debug/line_source.h"

/*
 * Append a line "PATH = VALUE". The path is a name, which may be MODULE:NAME or FUNCTION:NAME, with
 * any of C's *, [N], . and -> about it. NULL stands for the locals, the file's statics and the
 * globals.
 */
bool c_vars_write(const struct sources *s, const char *path, struct bytes *text, struct diag *diag);

/* Where such a path is in memory now. False if it is no variable, or is not there. */
bool c_vars_extent(const struct names *n, const char *path, uint16_t *address, uint32_t *size);

/*
 * Where to stop for a `name` that stands for `address`. C's name for a function is taken to mean
 * its first statement; the assembler's _name is not.
 */
uint16_t c_vars_stop_for(const struct names *n, const char *name, uint16_t address);

#endif

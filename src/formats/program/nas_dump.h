/*
 * What a serial terminal's capture of the T command has besides hex text: a parity bit, the
 * command itself, and from NAS-SYS 3 a column of text in place of the sum.
 */
#ifndef FORMATS_PROGRAM_NAS_DUMP_H
#define FORMATS_PROGRAM_NAS_DUMP_H

#include <stdbool.h>

#include "base/bytes.h"

/* Clear bit 7 throughout, if it is parity, as the X command sends it. */
void dump_strip_parity(struct bytes *file);

/* Is the line a T and its arguments? */
bool dump_is_command(const char *line);

/* Does `rest` start with more room than stands between two values? */
bool dump_is_gap(const char *rest);

/* Is `rest` these values as characters? It may have gained or lost blanks at either end. */
bool dump_shows(const char *rest, const uint8_t *values, size_t count);

#endif

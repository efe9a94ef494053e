/* What a BASIC program may keep at a fixed address within itself, and so cannot bear to move. */
#ifndef FORMATS_PROGRAM_BASIC_MOVED_H
#define FORMATS_PROGRAM_BASIC_MOVED_H

#include "base/bytes.h"
#include "base/diag.h"

/*
 * `new` is `old` with other line numbers. Warn of what has moved: remarks that are not text, bytes
 * after the last line, and addresses that the program names. Lines go by their new numbers.
 */
void basic_warn_of_moves(const struct bytes *old, const struct bytes *new, struct diag *diag);

#endif

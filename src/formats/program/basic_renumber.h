/* Giving a BASIC program's lines new numbers, and every reference to them. */
#ifndef FORMATS_PROGRAM_BASIC_RENUMBER_H
#define FORMATS_PROGRAM_BASIC_RENUMBER_H

#include "base/bytes.h"
#include "base/diag.h"

struct numbering {
    uint32_t first, step;
};

/*
 * Fill the empty `result` with `text`, the bytes from 10FA on, renumbered. It fails if the program
 * is damaged, if numbers run out, if a reference has no line, or if it would grow beyond `room`
 * bytes. Otherwise it warns of whatever moves that may be machine code.
 */
bool basic_renumber(const struct bytes *text, struct numbering numbering, size_t room,
                    struct bytes *result, struct diag *diag);

/* What becomes of the line `old`; or if there is none, of the one that would follow it. */
uint32_t basic_new_number(const struct bytes *text, struct numbering numbering, uint32_t old);

#endif

/*
 * Toolkits call the original BASIC's inner routines, which the built-in one has
 * elsewhere. To catch each jump would slow every program down, so memory is searched for the calls.
 */
#ifndef GUEST_BASIC_CALLERS_H
#define GUEST_BASIC_CALLERS_H

#include "board/machine.h"

/* Where there is code that needs the original, and that is not fitted; else 0. */
uint16_t basic_find_caller(const struct machine *m);

/* Whether a program's text has a statement that only an add-on knows, and where. */
bool basic_find_added_statement(const struct bytes *text, uint16_t *number);

/* Whether the built-in BASIC holds a program with a statement of PolyDos Disk BASIC's, and where.
 */
bool basic_find_disk_statement(const struct machine *m, uint16_t *number);

#endif

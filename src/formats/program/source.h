/* Assembler source. It cannot be loaded, but is told apart so that an error can name it. */
#ifndef FORMATS_PROGRAM_SOURCE_H
#define FORMATS_PROGRAM_SOURCE_H

#include <stdbool.h>

#include "base/bytes.h"

/*
 * For the Z80 or the 8080, with or without line numbers. Numbered source also passes for a BASIC
 * listing, so ask this first. A file of nothing but EQUs is a symbol file, and does not pass.
 */
bool source_recognise(const struct bytes *file);

#endif

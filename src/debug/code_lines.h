/* The lines of assembler and C, which listings and debug files have tied to addresses. */
#ifndef DEBUG_CODE_LINES_H
#define DEBUG_CODE_LINES_H

#include "debug/line_source.h"

extern const struct line_source code_lines;

/* The line that made the byte at that address; or nowhere. */
struct place code_line_at(const struct sources *s, uint16_t address);

/* The innermost line that has made a call which is under way; or nowhere. */
struct place code_line_calling(const struct sources *s);

#endif

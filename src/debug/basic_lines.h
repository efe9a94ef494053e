/* The BASIC program in memory as a source of lines: the file "basic". */
#ifndef DEBUG_BASIC_LINES_H
#define DEBUG_BASIC_LINES_H

#include "debug/line_source.h"

#define BASIC_FILE "basic"

extern const struct line_source basic_lines;

/* Append "basic:310"; or for what is no line's number, "a direct command". */
void basic_line_name(uint16_t line, struct bytes *text);

#endif

/* What the source of a C function says that its debug file does not. */
#ifndef DEBUG_C_TEXT_H
#define DEBUG_C_TEXT_H

#include "debug/line_source.h"

/* Append the source of the code between two addresses; or nothing, if that cannot be had. */
void c_text_between(const struct sources *s, uint32_t start, uint32_t end, struct bytes *text);

/* Whether it assigns to that name, or takes its address. No text at all may do anything. */
bool c_text_may_change(const char *text, const char *name);

#endif

/*
 * Text on its way out of the program. It may quote a file's name or contents, or the guest, and
 * none of those is to steer the terminal: every control code but the newline goes out as a ?.
 */
#ifndef BASE_CONSOLE_H
#define BASE_CONSOLE_H

#include <stdbool.h>

#include "base/base.h"

/* In place, for text that leaves some other way. NULL is taken as empty. */
void console_clean(char *text);

/* To standard output. On failure errno says why. */
bool console_write(const char *text);

/* To standard error, as a line. */
void console_error(const char *format, ...) PRINTF_LIKE(1, 2);

#endif

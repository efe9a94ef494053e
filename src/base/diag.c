#include "base/diag.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

/* A message may quote a damaged file, whose bytes must not steer the terminal. */
PRINTF_LIKE(2, 0) static void compose(char text[DIAG_SIZE], const char *format, va_list args)
{
    vsnprintf(text, DIAG_SIZE, format, args);
    for (const char *next = text; *next;) {
        char *start = text + (next - text);
        uint32_t c = utf8_next(&next);

        if ((c < ' ' && c != '\n') || (c >= 0x7F && c < NO_BREAK_SPACE))
            memset(start, '?', (size_t)(next - start));
    }
}

bool diag_fail(struct diag *diag, const char *format, ...)
{
    char text[DIAG_SIZE]; /* the arguments may point into the old message */
    va_list args;

    va_start(args, format);
    compose(text, format, args);
    va_end(args);
    memcpy(diag->error, text, strlen(text) + 1);
    return false;
}

bool diag_errno(struct diag *diag, const char *name)
{
    return diag_fail(diag, "%s: %s", name, strerror(errno));
}

bool diag_prefix(struct diag *diag, const char *format, ...)
{
    char place[DIAG_SIZE];
    va_list args;

    va_start(args, format);
    compose(place, format, args);
    va_end(args);
    return diag_fail(diag, "%s: %s", place, diag->error);
}

void diag_warn(struct diag *diag, const char *format, ...)
{
    char text[DIAG_SIZE];
    va_list args;

    va_start(args, format);
    compose(text, format, args);
    va_end(args);
    if (diag->warn)
        diag->warn(diag->context, text);
}

#include "debug/expression_tree.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHOWN_BEFORE = 50,
    SHOWN = 70,
};

bool expression_fail(const char *text, size_t place, struct diag *diag, const char *format, ...)
{
    size_t skipped = place - MIN(place, SHOWN_BEFORE);
    va_list args;

    va_start(args, format);
    char *cause = format_string_v(format, args);
    va_end(args);
    diag_fail(diag, "%s, at column %zu:\n  %.*s\n  %*s^", cause, place + 1, SHOWN, text + skipped,
              (int)(place - skipped), "");
    free(cause);
    return false;
}

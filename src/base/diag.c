#include "base/diag.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool diag_fail(struct diag *diag, const char *format, ...)
{
    char text[DIAG_SIZE]; /* the arguments may point into the old message */
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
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
    vsnprintf(place, sizeof place, format, args);
    va_end(args);
    return diag_fail(diag, "%s: %s", place, diag->error);
}

void diag_warn(struct diag *diag, const char *format, ...)
{
    char text[DIAG_SIZE];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    if (diag->warn)
        diag->warn(diag->context, text);
}

bool diag_progress(struct diag *diag, const char *name, double fraction)
{
    return !diag->progress || diag->progress(diag->progress_context, name, fraction) ||
           diag_fail(diag, "%s: interrupted", name);
}

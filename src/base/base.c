#include "base/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *block)
{
    if (!block) {
        fputs("nascom: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return block;
}

void *allocate(size_t size)
{
    return checked(calloc(1, MAX(size, 1)));
}

void *reallocate(void *block, size_t size)
{
    return checked(realloc(block, MAX(size, 1)));
}

char *copy_string(const char *text)
{
    return checked(strdup(text));
}

char *format_string(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    int length = vsnprintf(NULL, 0, format, args);
    va_end(args);

    size_t size = (size_t)MAX(length, 0) + 1;
    char *text = allocate(size);
    va_start(args, format);
    vsnprintf(text, size, format, args);
    va_end(args);
    return text;
}

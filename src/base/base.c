#include "base/base.h"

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

char *format_string_v(const char *format, va_list args)
{
    va_list again;

    va_copy(again, args);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);

    size_t size = (size_t)MAX(length, 0) + 1;
    char *text = allocate(size);
    vsnprintf(text, size, format, args);
    return text;
}

char *format_string(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *text = format_string_v(format, args);
    va_end(args);
    return text;
}

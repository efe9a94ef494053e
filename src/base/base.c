#include "base/base.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void (*shortage_handler)(void *context);
static void *shortage_context;

void on_memory_shortage(void (*handler)(void *context), void *context)
{
    shortage_handler = handler;
    shortage_context = context;
}

static void make_memory(void)
{
    if (!shortage_handler) {
        fputs("nascom: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    shortage_handler(shortage_context);
}

void *allocate(size_t size)
{
    void *block;

    while (!(block = calloc(1, MAX(size, 1))))
        make_memory();
    return block;
}

void *reallocate(void *block, size_t size)
{
    void *moved;

    while (!(moved = realloc(block, MAX(size, 1))))
        make_memory();
    return moved;
}

char *copy_string(const char *text)
{
    size_t size = strlen(text) + 1;

    return memcpy(allocate(size), text, size);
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

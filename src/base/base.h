/* The few small things that every layer may use. */
#ifndef BASE_BASE_H
#define BASE_BASE_H

#include <stdarg.h>
#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b)    ((a) < (b) ? (a) : (b))
#define MAX(a, b)    ((a) > (b) ? (a) : (b))

/* Have the compiler check a function's format string, where it can. */
#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

/* Keep a function out of its busy caller, which then has no registers to save for it. */
#ifdef __GNUC__
#define SELDOM __attribute__((noinline))
#else
#define SELDOM
#endif

/* Until it is set again, `handler` is called to free some memory or exit, in place of failing. */
void on_memory_shortage(void (*handler)(void *context), void *context);

/*
 * Allocation that does not return on failure: it says "out of memory" and exits with status 1.
 * Every input has a size limit, so no file can bring that about on its own.
 */
void *allocate(size_t size); /* zeroed */
void *reallocate(void *block, size_t size);
char *copy_string(const char *text);
char *format_string(const char *format, ...) PRINTF_LIKE(1, 2);
char *format_string_v(const char *format, va_list args) PRINTF_LIKE(1, 0);

#endif

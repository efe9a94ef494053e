/* A file that takes a line for every instruction, with the registers before it. */
#ifndef MONITOR_TRACE_H
#define MONITOR_TRACE_H

#include <stdbool.h>

#include "base/bytes.h"

struct session;

/* All zeros is none. */
struct trace {
    char *path;
    int fd;
    struct bytes pending;
};

/* If the new file cannot be had, a trace to the old one goes on. */
bool trace_start(struct session *s, const char *path);
bool trace_end(struct session *s);

/* The CPU is about to run an instruction, or to take an interrupt. */
void trace_instruction(struct session *s);

/* A write that fails, here or there, ends the trace and makes the exit status 1. */
void trace_flush(struct session *s);

#endif

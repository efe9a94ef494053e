/* A file that takes a line for every instruction, with the registers before it. */
#ifndef DEBUG_TRACE_H
#define DEBUG_TRACE_H

#include "debug/names.h"

/* All zeros is none. */
struct trace {
    char *path;
    int fd;
    struct bytes pending;
    int error; /* the errno of a write that failed, after which no more are made */
};

/* If the new file cannot be had, a trace to the old one goes on. */
bool trace_start(struct trace *t, const char *path, struct diag *diag);
bool trace_end(struct trace *t, struct diag *diag);

/* The CPU is about to run an instruction, or to take an interrupt. */
void trace_instruction(struct trace *t, struct names *names);

/* Append the line that it would write. */
void trace_line(struct names *names, struct bytes *lines);

void trace_flush(struct trace *t);

#endif

/* Stepping by the lines of the source. Each pauses, and shows where it ends. */
#ifndef DEBUG_STEP_LINE_H
#define DEBUG_STEP_LINE_H

#include "debug/runner.h"

/* Which starts of lines count as a step from where the machine was. */
struct stride {
    const struct sources *sources;
    struct place from;
    const struct line_source *source; /* by whose calls `level` is measured */
    uint32_t level;                   /* none that is deeper counts; 0 to go into calls */
};

/* From where the machine is now. */
struct stride stride_here(const struct sources *s, bool over_calls);

/* The line that the machine is at the start of, if that counts; else nowhere. */
struct place stride_line(const struct stride *stride);

/* To the start of another line, so many times. */
bool step_lines(struct runner *r, uint32_t count, bool over_calls);

/* To that line, or if it is nowhere, to that address; or out of this routine, if that is sooner. */
bool step_to(struct runner *r, struct place place, uint16_t address);

#endif

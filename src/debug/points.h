/* A breakpoint or a watchpoint, and the words for it. */
#ifndef DEBUG_POINTS_H
#define DEBUG_POINTS_H

#include "debug/basic_watch.h"
#include "debug/expression.h"
#include "debug/sources.h"

enum {
    PORT_ACCESSES = ACCESS_IN | ACCESS_OUT
};

struct point {
    unsigned number;   /* 0 for one of GDB's, which the prompt does not show */
    unsigned accesses; /* what a watchpoint stops on; 0 for a breakpoint */
    uint16_t start;    /* an address, or a port */
    uint32_t length;
    uint64_t hits;

    /* What it was set by, and follows: a line, or else a label of the user's, or neither. */
    struct place place;
    char *label;
    uint16_t label_offset;
    char *lost;            /* what it followed, and has gone; or NULL */
    bool is_lost_for_good; /* a name may come back, but not a line */
    bool disabled;

    /* A breakpoint with no address is hit by each step that makes its condition hold. */
    bool anywhere;
    bool held; /* before this step */

    struct basic_watch *variable; /* or NULL. With one, it has no `accesses` and no address. */

    struct expression *condition; /* or NULL */
    struct bytes commands;        /* a string for each, to be run when it is hit */
    bool logs;                    /* the machine then goes on by itself */
    bool remote;                  /* they came from GDB, so may touch no file */
};

#define CAUGHT SIZE_MAX

/* One instruction's meeting with a point. */
struct hit {
    size_t point;       /* its index; or CAUGHT, for the catcher's */
    enum access access; /* 0 at a breakpoint */
    uint16_t where;
    uint8_t value, was;
    uint32_t culprit; /* the CPU's `run.instruction` */
};

void point_free(struct point *point);
bool point_equals(const struct point *a, const struct point *b);

/* It has been set again, perhaps by a label, which it then follows. `again` is freed. */
void point_merge(struct point *old, struct point *again);

static inline bool point_is_armed(const struct point *point)
{
    return !point->disabled && !point->lost;
}

/* Append "Breakpoint 1 at 0C80 START", or the like. */
void point_describe(const struct point *point, struct sources *sources, struct bytes *text);

/* And its condition and commands. */
void point_describe_clauses(const struct point *point, struct bytes *text);

/* Append "0C80 START: LD (HL),A", or "an interrupt at 0C80 START". */
void culprit_describe(uint32_t culprit, struct names *names, struct bytes *text);

/* Append a line for a hit. */
void hit_describe(const struct hit *hit, const struct point *point, struct sources *sources,
                  struct bytes *text);

#endif

/* The way over one statement: all of a call, a repeating instruction or a HALT. */
#ifndef DEBUG_PASSAGE_H
#define DEBUG_PASSAGE_H

#include "debug/names.h"

enum {
    LONGEST_INLINE = 2048 /* bytes after a call, that its routine may read and return past */
};

struct passage {
    uint16_t from, to, sp;
    uint16_t pushed; /* the return address, if it is a call */
    bool is_call;
    bool waits;   /* for an interrupt */
    bool is_long; /* it may take more than a step */
    bool is_next; /* no interrupt comes before it, or those that did have returned */
    bool leaving; /* the next step may be the call's own return */
};

/* Over the statement at the PC. */
struct passage passage_begin(struct names *names);

/* Ask after each step. */
bool passage_is_over(const struct machine *m, void *passage);

/* The stack may wrap, so its pointers are compared by their distance. */
static inline bool stack_not_below(uint16_t sp, uint16_t mark)
{
    return (int16_t)(sp - mark) >= 0;
}

/* Whether the next instruction is a return; or that, or a jump by a register. */
bool is_at_return(const struct machine *m);
bool is_at_exit(const struct machine *m);

#endif

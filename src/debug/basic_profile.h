/* What each line of a BASIC program costs, taken at the ends of its statements. */
#ifndef DEBUG_BASIC_PROFILE_H
#define DEBUG_BASIC_PROFILE_H

#include "debug/line_costs.h"
#include "debug/line_source.h"

/* All zeros is one that has counted nothing. */
struct basic_profile {
    struct cost *cost; /* by line number, once a line has run */
    uint16_t line;     /* that is being charged */
    uint64_t since;    /* the time, which has jumped if it is not the machine's as a run starts */
    uint64_t counted_to, started_at; /* what a replay is not to count again */
};

/* Leaves it all zeros. */
void basic_profile_free(struct basic_profile *p);

/* On either side of a run, and at each of BASIC's moments. */
void basic_profile_resume(struct basic_profile *p, const struct sources *s);
void basic_profile_leave(struct basic_profile *p, const struct sources *s);
void basic_profile_count(struct basic_profile *p, const struct sources *s);

/* Add the lines of the program in memory. */
void basic_profile_add_lines(const struct basic_profile *p, const struct sources *s,
                             struct line_costs *list);

#endif

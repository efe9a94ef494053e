/* What each line of a program has cost, as a ranking or as coverage, whatever its language. */
#ifndef DEBUG_LINE_COSTS_H
#define DEBUG_LINE_COSTS_H

#include "debug/profile.h"
#include "formats/lines/lines.h"

struct line_cost {
    const char *file; /* which stays the caller's */
    uint32_t line;
    struct cost cost;
};

/* All zeros is an empty list. It has every line of code, whether it has run or not. */
struct line_costs {
    struct line_cost *lines;
    size_t count, room;
};

/* A line may come in parts. It has the T-states of them all, and has run as often as any one. */
void line_costs_add(struct line_costs *list, struct line_cost part);

/* Add the lines of machine code, from the cost of the instruction at each address. */
void line_costs_add_spans(struct line_costs *list, const struct lines *table,
                          const struct cost *instruction);

void line_costs_free(struct line_costs *list);

/* Append a line for each of the `count` costliest, with its share of `total` T-states. */
void line_costs_rank(struct line_costs *list, size_t count, uint64_t total, struct bytes *text);

/* Append a tracefile, as lcov's geninfo(1) describes it. Returns how many lines have run. */
size_t line_costs_lcov(struct line_costs *list, struct bytes *text);

#endif

/*
 * Blank bytes: those that nothing has loaded or written, and that no program means to run.
 *
 * RAM starts as zeros, so any other value has been put there. A zero has been if it is marked (see
 * struct machine). Marking the CPU's writes costs time, so it is done only on request, and a zero
 * that the guest wrote before then has no mark. Such a zero is known by its company: it comes just
 * before other bytes that were written and not marked, as a NOP in a program from tape does.
 */
#ifndef DEBUG_BLANK_H
#define DEBUG_BLANK_H

#include "board/bus.h"

enum {
    MAYBE_BLANK = 0x80 /* in the CPU's map of breakpoints */
};

/* What each page of a map of breakpoints was flagged for. All zeros is nothing. */
struct blank_flags {
    const uint8_t *page[Z80_PAGES];
};

bool is_blank(const struct machine *m, uint16_t address);

/* Whether it may be blank, now or as the machine runs on, while that page stays in the map. */
bool may_be_blank(const struct machine *m, uint16_t address);

/* Flag each byte that may be blank, in the pages that have changed since the last call. */
void blank_flag(struct blank_flags *flags, const struct machine *m, uint8_t *breakpoints);

#endif

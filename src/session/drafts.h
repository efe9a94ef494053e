/*
 * The BASIC programs that have been typed and not saved. Memory is looked at whenever the guest
 * comes back to the keyboard, as BASIC does after each line. So a program is known before anything
 * can happen to it, and the many ways of losing one need no care of their own.
 *
 * Added lines go into the newest draft. A change that loses anything starts another.
 */
#ifndef SESSION_DRAFTS_H
#define SESSION_DRAFTS_H

#include "session/copies.h"

enum {
    DRAFTS_OF_A_PROGRAM = 5,
    MOST_DRAFTS = 100,
};

struct draft {
    unsigned number;  /* from 1, and never used again */
    unsigned program; /* the number of its first draft */
    struct bytes text;
    uint32_t crc;
};

struct drafts {
    struct machine *machine;
    const struct copies *copies;
    const struct drives *drives;

    struct draft list[MOST_DRAFTS]; /* the oldest first */
    size_t count;
    unsigned changes; /* a count of those to the list */

    struct bytes seen; /* the program that was in memory at the last look */
    unsigned editing;  /* the number of the draft that it is, or 0 */
    unsigned last_number;
    size_t copies_seen;
    bool disk_written;
    struct probe probe;
};

/* Once its first three members are set, and the rest are zero. */
void drafts_start(struct drafts *d);
void drafts_free(struct drafts *d);

/* Look at memory now. */
void drafts_look(struct drafts *d);

/* Drop each draft that has been saved since the last call, and those that led up to it. */
void drafts_settle(struct drafts *d);

/* Whether no later draft is of the same program. */
bool draft_is_last(const struct drafts *d, const struct draft *draft);

#endif

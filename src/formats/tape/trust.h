/*
 * How far a block can be trusted. Its 8-bit sum passes any two errors that cancel, so the sum alone
 * proves little. But each bit has its odds, and from those the chance that some other data with the
 * right sum was sent can be worked out.
 */
#ifndef FORMATS_TAPE_TRUST_H
#define FORMATS_TAPE_TRUST_H

#include "formats/tape/cas.h"

/* From the best to the worst. Up to MARK_MENDED a block adds up. */
enum block_mark {
    MARK_GOOD,     /* one take has it, beyond reasonable doubt */
    MARK_MERGED,   /* as sure as that, from several takes bit by bit */
    MARK_DOUBTFUL, /* it adds up, but with bits so faint that two errors may have cancelled */
    MARK_MENDED,   /* it did not add up until its faintest bits were changed */
    MARK_BAD,
    MARK_MISSING,
};

/* A block's data and then its sum: for each bit, from the lowest, the log of the odds on a 1. */
struct soft_block {
    size_t length; /* of the data */
    float odds[(CAS_BLOCK + 1) * 8];
};

struct reading {
    enum block_mark mark;
    float risk;                   /* the chance that it is wrong */
    uint8_t bytes[CAS_BLOCK + 1]; /* the best guess, with the sum */
};

/* It is good, doubtful, mended or bad. */
void trust_read(const struct soft_block *block, struct reading *v);

/* "good", "merged", "doubtful", "mended", "bad" or "missing". */
const char *block_mark_name(enum block_mark mark);

#endif

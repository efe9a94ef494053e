/* Copies of a block, from any takes: whether they are the same block, and what they make together.
 */
#ifndef FORMATS_TAPE_COPY_H
#define FORMATS_TAPE_COPY_H

#include "formats/audio/heard.h"
#include "formats/tape/trust.h"

enum {
    MOST_COPIES = 16
};

struct copy {
    const struct heard *heard;
    const struct cas_block *block;
    const struct cas_block *next; /* on the tape, in the same file; or NULL */
    size_t take;
};

enum likeness {
    LIKENESS_UNKNOWN,
    LIKENESS_SAME,      /* but for damage */
    LIKENESS_DIFFERENT, /* in a way that damage does not explain: another program, or version */
};

/* Of two blocks with one number. */
enum likeness copy_compare(const struct copy *a, const struct copy *b);

/*
 * The best that the copies give, each alone or all added together, for the odds on a bit add up
 * over independent hearings. Returns the copy that gave it, or gave most.
 */
const struct copy *copy_merge(const struct copy *copies, size_t count, struct reading *v);

#endif

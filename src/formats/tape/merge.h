/*
 * One tape from several hearings of a cassette. It is the first of them that has files, in which
 * each damaged file is made as good as all its copies allow, wherever they are; and after that, any
 * file that only the others have.
 */
#ifndef FORMATS_TAPE_MERGE_H
#define FORMATS_TAPE_MERGE_H

#include "formats/tape/copy.h"

/* One channel of one take. */
struct hearing {
    struct heard heard;
    struct cas cas; /* of its bytes */
    size_t take;
};

/* Where a block of the merged tape came from. */
struct origin {
    size_t offset; /* of its data in the merged tape */
    enum block_mark mark;
    size_t take;
    struct heard_run when; /* its header began */
    double end;
    size_t file_take; /* and of its file, */
    struct heard_run file_start;
    double file_end;
};

struct merged {
    struct bytes tape;
    struct bytes origins; /* of struct origin, in the order of the tape */
};

void merge(const struct hearing *hearings, size_t count, struct merged *m);
void merged_free(struct merged *m);

/* False if no block was put at `offset`. */
bool merged_origin(const struct merged *m, size_t offset, struct origin *origin);

/* Do two files show themselves to be copies of one? */
bool merge_finds_same(const struct hearing *a, const struct cas_file *in_a, const struct hearing *b,
                      const struct cas_file *in_b);

#endif

/* The side of a cassette that a request names, and what each of its files turns out to be. */
#ifndef TAPE_TOOL_SIDE_H
#define TAPE_TOOL_SIDE_H

#include "formats/open/takes.h"
#include "formats/program/document.h"

struct side_file {
    size_t number;              /* from 1 */
    const char *name;           /* or "" */
    const char *kind;           /* "basic", "zeap" */
    const char *text_extension; /* NULL if it has no `text` */
    struct bytes text;

    /* These three are NULL for a tape that has no blocks, which counts as one file. */
    const struct cas_file *cas;
    const struct take_file *heard;
    struct program *program; /* with zeros for what is lost */

    size_t good_blocks;
    bool is_whole; /* every block adds up, though some may be doubtful */
    char *fault;   /* why one that has no blocks is not whole */
};

/* As takes_open, with progress. Call takes_close either way. */
bool side_open(struct takes *t, const char *const *specs, size_t count, struct diag *diag);

/* At least 1. */
size_t side_count(const struct takes *t);

void side_file_open(struct side_file *f, const struct takes *t, size_t index);
void side_file_close(struct side_file *f);

/* Whether `path` is none of the takes; else it fails. */
bool side_spares(const char *const *specs, size_t count, const char *path, struct diag *diag);

static inline bool is_trusted(enum block_mark mark)
{
    return mark <= MARK_MERGED;
}

static inline bool is_lost(enum block_mark mark)
{
    return mark >= MARK_BAD;
}

/* Append minutes and seconds, as a player shows them: 12:05. */
void append_clock(struct bytes *text, double seconds);

#endif

/* Tapes, as bytes or as sound, read as takes of one cassette and merged into the best tape. */
#ifndef FORMATS_OPEN_TAKES_H
#define FORMATS_OPEN_TAKES_H

#include "formats/audio/audio.h"
#include "formats/audio/trace.h"
#include "formats/tape/cas.h"

/* How far a block can be trusted, from the best to the worst. Up to MARK_MENDED it adds up. */
enum block_mark {
    MARK_GOOD,     /* one take has it, beyond reasonable doubt */
    MARK_MERGED,   /* as sure as that, from several takes bit by bit */
    MARK_DOUBTFUL, /* it adds up, but with bits so faint that two errors may have cancelled */
    MARK_MENDED,   /* it did not add up until its faintest bits were changed */
    MARK_BAD,
    MARK_MISSING,
};

struct take_block {
    enum block_mark mark;
    uint8_t number;
    uint16_t address, length; /* of a missing block, what they would have been */
    size_t take;              /* that it came from, or that gave most of it; from 0 */
    double start, end; /* seconds in that take: estimated if it is missing, and 0 for bytes */
};

struct take_file {
    size_t take;              /* the first that has it */
    bool is_sound;            /* else the next three mean nothing */
    enum audio_format format; /* audio_format_baud gives its rate */
    double speed;
    double start, end;         /* seconds in that take */
    struct take_block *blocks; /* one for each number, from the first down to 0 */
    size_t block_count;
};

struct take {
    char *name;                /* with any #MEMBER and #PICK */
    double seconds;            /* 0 for bytes */
    struct audio_report sound; /* its speed is 0 for bytes */
    struct trace *trace;       /* NULL for bytes */
};

struct takes {
    struct bytes tape;
    struct cas cas;          /* of `tape` */
    struct take_file *files; /* one for each of cas.files */
    struct take *take;
    size_t count;
};

/*
 * Each of `specs` may be in an archive, and may have a #PICK. `progress` may be NULL. Damage is no
 * failure and no warning: it is in the marks. Call takes_close whether or not this succeeds.
 */
bool takes_open(struct takes *t, const char *const *specs, size_t count,
                const struct audio_progress *progress, struct diag *diag);
void takes_close(struct takes *t);

/* "good", "merged", "doubtful", "mended", "bad" or "missing". */
const char *block_mark_name(enum block_mark mark);

#endif

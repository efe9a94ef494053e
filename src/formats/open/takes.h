/* Tapes, as bytes or as sound, read as takes of one cassette and merged into the best tape. */
#ifndef FORMATS_OPEN_TAKES_H
#define FORMATS_OPEN_TAKES_H

#include "formats/audio/audio.h"
#include "formats/audio/trace.h"
#include "formats/open/input.h"
#include "formats/tape/merge.h"

struct take_block {
    enum block_mark mark;
    uint8_t number;
    uint16_t address, length; /* of a missing block, what they would have been */
    size_t take;              /* that it came from, or that gave most of it; from 0 */
    double start, end; /* seconds in that take: estimated if it is missing, and 0 for bytes */
};

struct take_file {
    size_t take;              /* the first that has it */
    bool is_sound;            /* else the next four mean nothing */
    enum audio_format format; /* audio_format_baud gives its rate */
    double speed, byte_seconds;
    double start, end;         /* seconds in that take */
    struct take_block *blocks; /* one for each number, from the first down to 0 */
    size_t block_count;
};

struct take {
    char *name;                /* with any #MEMBER and #PICK */
    const char *pick;          /* within that, or NULL */
    double seconds;            /* 0 for bytes */
    struct audio_report sound; /* its speed is 0 for bytes */
    struct sound_trace *trace; /* NULL for bytes; it is there even if nothing was heard */
};

struct takes {
    struct bytes tape;
    struct cas cas;          /* of `tape` */
    struct take_file *files; /* one for each of cas.files */
    struct take *take;
    size_t count;

    struct hearing *hearings; /* what they are merged from */
    size_t hearing_count;
};

/*
 * Each of `specs` may be in an archive. A #PICK is of the merged tape, unless the picks differ,
 * when each is of its own take. Damage is no failure and no warning: it is in the marks. Call
 * takes_close whether or not this succeeds.
 */
bool takes_open(struct takes *t, const char *const *specs, size_t count, struct diag *diag);
void takes_close(struct takes *t);

/* The same by steps, from all zeros. This takes the bytes from `in`. */
bool takes_add(struct takes *t, struct input *in, struct diag *diag);
bool takes_merge(struct takes *t, struct diag *diag);

/* Is the first file of `other` a copy of one of these? Never if either has a pick. */
bool takes_overlap(const struct takes *t, const struct takes *other, bool first_only);

/* Add the takes of `other`, which is left closed. They have then to be merged. */
void takes_move(struct takes *t, struct takes *other);

#endif

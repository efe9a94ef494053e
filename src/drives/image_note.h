/* What a snapshot says of an image, and how the image is found again when files have been moved. */
#ifndef DRIVES_IMAGE_NOTE_H
#define DRIVES_IMAGE_NOTE_H

#include "drives/image.h"

/* All zeros is an empty drive. */
struct image_note {
    bool filled;
    bool stale;
    bool read_only; /* it was named with --read-only */
    bool has_rest;  /* the first release noted only the head of the fingerprint */
    struct fingerprint fingerprint;
    struct bytes path; /* from the root; empty for the built-in SD card */
};

void image_note_take(struct image_note *note, const struct image *image);
void image_note_copy(struct image_note *to, const struct image_note *from);
bool image_note_matches(const struct image_note *note, const struct image *image);

/* Where a snapshot was when it was saved, and where it is. The first release did not note that. */
struct move {
    const char *from; /* NULL if it is not known */
    const char *to;
};

/* Where `path` would be, had it moved with the snapshot. Free it. */
char *move_along(struct move move, const char *path);

/*
 * The image that goes with a snapshot: in a folder that has been copied, that is the copy's own.
 * `doubtful` is set if it has to be one elsewhere, though a file of its name is beside the
 * snapshot: that may be the copy, changed since. Free the result.
 */
char *image_note_find(const struct image_note *note, unsigned kinds, struct move move,
                      bool *doubtful);

#endif

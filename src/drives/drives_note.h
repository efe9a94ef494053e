/* What a snapshot says of the drives, and how their images are put back. */
#ifndef DRIVES_DRIVES_NOTE_H
#define DRIVES_DRIVES_NOTE_H

#include "drives/drives.h"

/* All zeros is one that is ready to be read. */
struct drives_note {
    size_t count;
    struct image_note image[MOST_SLOTS];
    struct bytes given[MOST_SLOTS]; /* as in struct slot */
};

/* What becomes of the images that the command line names. */
enum named_images {
    NAMED_IGNORED,
    NAMED_REPLACE,   /* they take the place of the snapshot's */
    NAMED_IF_CHANGED /* in resuming: the same, unless they did so the last time */
};

void drives_note_take(struct drives_note *note, const struct drives *d);
void drives_note_free(struct drives_note *note);

/* The ends of two blocks, for a slot after another. The first release wrote only the first. */
void drives_note_fields(struct fields *f, struct drives_note *note);
void drives_note_path_fields(struct fields *f, struct drives_note *note);

/*
 * Fill the empty drives. An image that has changed since is write-protected until a reset, as the
 * guest would write to it by a directory that is out of date.
 */
bool drives_restore(struct drives *d, const struct drives_note *note, const char *snapshot,
                    struct move move, enum named_images named);

#endif

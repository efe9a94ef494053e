/* Which images are in the floppy drives and the SD slot. */
#ifndef MONITOR_DRIVES_H
#define MONITOR_DRIVES_H

#include "chips/wd179x.h"
#include "monitor/image_note.h"

struct session;

/* Slots from 0 are the floppy drives. */
enum {
    NEXT_DRIVE = -1,
    CARD_SLOT = FLOPPY_DRIVES,
    SLOTS
};

/* All zeros is one with nothing in it. */
struct drives {
    bool read_only;
    struct image *image[SLOTS];
    struct image_note missing[SLOTS]; /* what a snapshot had there and could not be put back */

    /* What the command line named for each slot: a resolved path, NO_CARD, or NULL for nothing. */
    char *given[SLOTS];
};

#define NO_CARD "none"

/* Free what is noted of them. */
void drives_forget(struct drives *d);

/* On failure the slot keeps what it had. In CARD_SLOT, a NULL `path` is the built-in card. */
bool drives_insert(struct session *s, int slot, const char *path);

bool drives_eject(struct session *s, int slot);
bool drives_eject_all(struct session *s);

/* Tell the machine what is in them, after it has been replaced. No transfer is disturbed. */
void drives_connect(struct session *s);

/* The guest is starting afresh, so it has no stale notion of any image. */
void drives_reset(struct session *s);

/* Reply with a line for the slot. */
void drives_describe(struct session *s, int slot);

#endif

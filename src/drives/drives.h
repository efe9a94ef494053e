/* Which images are in the floppy drives and the SD slot. */
#ifndef DRIVES_DRIVES_H
#define DRIVES_DRIVES_H

#include "board/machine.h"
#include "chips/wd179x.h"
#include "drives/drive_memory.h"
#include "formats/open/in_use.h"

/* Slots from 0 are the floppy drives. */
enum {
    NEXT_DRIVE = -1,
    SD_SLOT = FLOPPY_DRIVES,
    SLOTS
};

/* With nothing but its first three members, it is empty. */
struct drives {
    struct machine *machine;
    struct in_use *in_use;
    struct diag *diag;

    bool read_only;
    bool restoring; /* from a snapshot, so no transfer that is under way is to be disturbed */
    struct image *image[SLOTS];
    struct image_note missing[SLOTS]; /* what a snapshot had there and could not be put back */

    /* What the command line named for each slot: a resolved path, NO_SD, or NULL for nothing. */
    char *given[SLOTS];

    struct drive_memory memory;
};

#define NO_SD "none"

/* Free what is noted of them. */
void drives_forget(struct drives *d);

/* On failure the slot keeps what it had. In SD_SLOT, a NULL `path` is the built-in SD card. */
bool drives_insert(struct drives *d, int slot, const char *path);

bool drives_eject(struct drives *d, int slot);

/* For a guest that is at its end, so nothing is remembered of them. */
bool drives_eject_all(struct drives *d);

/* The guest is starting afresh, so it has no stale notion of any image. */
void drives_reset(struct drives *d);

/* Append a line for the slot. */
void drives_describe(const struct drives *d, int slot, struct bytes *text);

#endif

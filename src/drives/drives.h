/*
 * Which images are in the machine's drives. There is a slot for each unit that any device's row
 * describes, fitted or not, as the images that are given may decide what is fitted.
 */
#ifndef DRIVES_DRIVES_H
#define DRIVES_DRIVES_H

#include "board/machine.h"
#include "drives/drive_memory.h"
#include "formats/open/in_use.h"
#include "formats/open/recognise.h"

enum {
    MOST_SLOTS = 16
};

/* As the name of an image, where there is a built-in one. */
#define NO_IMAGE "none"

struct slot {
    const struct drive_type *type;
    unsigned unit;
    struct image *image;       /* or NULL */
    struct image_note missing; /* what a snapshot had here and could not be put back */
    uint32_t read_until;       /* `known_until` of the last image whose files the guest read here */
    uint32_t read_crc;         /* of that one, as it was taken out */

    char *named; /* by this run's command line, as it stands there; or NULL */
    char *given; /* that as a resolved path, or else what the run that is resumed had; or NULL */
};

struct drives {
    struct machine *machine;
    struct in_use *in_use;
    struct diag *diag;

    struct slot slots[MOST_SLOTS];
    size_t slot_count;
    struct drive_memory memory;
    bool read_only;
    bool restoring; /* from a snapshot, so no transfer that is under way is to be disturbed */
};

void drives_init(struct drives *d, struct machine *m, struct in_use *in_use, struct diag *diag);
void drives_free(struct drives *d);

struct slot *drives_slot(struct drives *d, const struct drive_type *type, unsigned unit);

/* Where an image of that kind goes next. NULL, with the cause, if there is no room for it. */
struct slot *drives_next_empty(struct drives *d, enum file_kind kind, const char *path);
struct slot *drives_next_unnamed(struct drives *d, enum file_kind kind, const char *path);

/* Note an image of the command line, to go in once the machine has been chosen. */
void drives_name(struct drives *d, struct slot *slot, const char *name);
bool slot_means_empty(const struct slot *slot, const char *name);

/* Put in those, and the built-in ones where none is named. */
bool drives_insert_named(struct drives *d);

/* On failure the slot keeps what it had. A NULL `path` is the slot's built-in image. */
bool drives_insert(struct drives *d, struct slot *slot, const char *path);
bool drives_eject(struct drives *d, struct slot *slot);

/* For a guest that is at its end, so nothing is remembered of them. */
bool drives_eject_all(struct drives *d);

/* The guest is starting afresh, so it has no stale notion of any image. */
void drives_reset(struct drives *d);

/* Append a line for each slot of that type. */
void drives_describe(const struct drives *d, const struct drive_type *type, struct bytes *text);

#endif

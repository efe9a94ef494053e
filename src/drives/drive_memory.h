/*
 * The images that the guest may remember, though they are in no drive. Taking a disk out does not
 * make the guest read its directory again, so a guard stays with the image, in any drive.
 */
#ifndef DRIVES_DRIVE_MEMORY_H
#define DRIVES_DRIVE_MEMORY_H

#include "drives/image_note.h"

/* All zeros is empty. */
struct drive_memory {
    struct absent_image {
        struct image_note note; /* an SD card that was ejected has no fingerprint */
        uint32_t known_until;   /* these three are as in struct image */
        bool awaits_relog;
        uint32_t relog_sector;
        bool expected; /* a snapshot had it in a drive, with that fingerprint */
    } * absent;
    size_t count;
};

void drive_memory_free(struct drive_memory *memory);

/* Of an image that is about to leave its drive. */
void drive_memory_add(struct drive_memory *memory, const struct image *image);

/* Of one that a snapshot had in a drive, and that is now at `path`, but was not put back. */
void drive_memory_expect(struct drive_memory *memory, const struct machine *m,
                         const struct image_note *note, const char *path);

/* Give an image that is in a drive the guard that it had, or one that a change to it calls for. */
void drive_memory_recall(struct drive_memory *memory, struct image *image);

/* To and from a snapshot. Nothing is written if the guest of `m` remembers none. */
void drive_memory_write(const struct drive_memory *memory, const struct machine *m,
                        struct bytes *file);
void drive_memory_restore(struct drive_memory *memory, const struct machine *m,
                          const struct bytes *file, struct move move);

#endif

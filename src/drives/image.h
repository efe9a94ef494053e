/* A floppy or SD card image, open as a medium for the machine's controllers. */
#ifndef DRIVES_IMAGE_H
#define DRIVES_IMAGE_H

#include "board/bus.h"
#include "formats/fs/volume.h"
#include "formats/open/image_file.h"

struct image {
    struct medium medium;          /* first, so that its callbacks can find the rest */
    struct diag *diag;             /* is warned of what goes wrong while the guest uses it */
    const struct machine *machine; /* that has it in a drive; or NULL */
    char *name;                    /* as it was given: the image or its .config */
    struct image_file source;      /* has the sectors, if they had to be unpacked or decoded */
    const char *file;              /* the image's own; NULL for the built-in SD card */
    const char *config_file;       /* or NULL */
    struct geometry geometry;
    struct disk written; /* once the guest writes, a copy from which to guess the layout again */

    const char *locked_out; /* why it can never be written, or NULL */
    bool stale;             /* it is not what the guest remembers, so is protected for now */
    uint32_t known_until;   /* the count of resets at which the guest forgets what it has read */
    bool polydos_read;      /* it is a card, and the guest has read one of those volumes */
    bool awaits_relog;
    uint32_t relog_sector;
    bool named_read_only; /* and stays so in a snapshot, unless it is named again */
    unsigned told;        /* a bit for each kind of trouble that has been reported */
};

/*
 * `kinds` is what its drive takes. It locks the file: against any other emulator if it can be
 * written, and else against one that would write. NULL, with the cause, on failure. A NULL `path`
 * is the built-in SD card.
 */
struct image *image_open(const char *path, unsigned kinds, bool read_only, struct diag *diag);

/* False if what was written may not be safe. */
bool image_close(struct image *image);

/* Whether `path` is its file, or names it. */
bool image_is_at(const struct image *image, const char *path);

/* A sector, for the host. A read through the medium counts as the guest's, and may lift a guard. */
bool image_peek(const struct image *image, uint32_t sector, uint8_t *data);

void image_set_stale(struct image *image, bool stale);

/* What tells whether an image has changed. */
struct fingerprint {
    uint32_t head; /* the CRC-32 of its sectors in order, up to 64 MB */
    uint32_t rest; /* of those up to 1 GB, and for a larger SD card, of its size and time; else 0 */
};

struct fingerprint image_fingerprint(const struct image *image);
uint32_t image_head_crc(const struct image *image);

/* A copy of a floppy, or of an SD card up to SD_SIZE. Call disk_free whether or not it succeeds. */
bool image_read_disk(const struct image *image, struct disk *disk);

/* Replace its file, all at once, by such a copy. */
bool image_rewrite(struct image *image, const struct disk *disk);

/* Keep it stale until the guest reads that sector, the end of a directory that has been changed. */
void image_await_relog(struct image *image, uint32_t sector);

/*
 * The directory of `v`, a copy of it, has been changed. If the guest may hold the old one, by which
 * it would write over files, await a relog and say so.
 */
void image_guard_directory(struct image *image, const struct volume *v);

#endif

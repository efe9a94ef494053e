/* The image files in the floppy drives and the SD slot. */
#ifndef MONITOR_DRIVES_H
#define MONITOR_DRIVES_H

#include <stdbool.h>

struct session;

enum {
    NEXT_DRIVE = -1
};

enum image_kind {
    IMAGE_NONE,
    IMAGE_DISK, /* or its .config */
    IMAGE_CARD,
};

/* All zeros is one with nothing in it. */
struct drives {
    bool read_only;
};

/* Whether a file is meant as a disk or a card, damaged or not. */
enum image_kind drives_recognise(const char *path);

bool drives_insert_disk(struct session *s, int drive, const char *path);

/* NULL is the built-in card, and "none" empties the slot. */
bool drives_insert_card(struct session *s, const char *path);

/* Reply for "info disk" and "info sd". */
void drives_disk_info(struct session *s);
void drives_card_info(struct session *s);

bool drives_close(struct session *s);

#endif

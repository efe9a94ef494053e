/*
 * The nascom_sdcard board on the PIO: a microcontroller that keeps disk images as files on its own
 * card. Not modelled: its serial side and its console.
 */
#ifndef CARDS_SDCARD_H
#define CARDS_SDCARD_H

#include "board/device.h"

enum {
    SDCARD_FILES = 5,
    SDCARD_NAME_SIZE = 13, /* for 8.3 and a NUL */
};

/* Its card. A name is always in capitals, and in the form 8.3. */
struct sdcard_folder {
    bool (*open)(struct sdcard_folder *folder, const char *name, bool create);
    void (*close)(struct sdcard_folder *folder, const char *name);
    uint32_t (*size)(struct sdcard_folder *folder, const char *name);

    /* Bytes past the end are left alone. When `write` returns true, the bytes are safe. */
    bool (*read)(struct sdcard_folder *folder, const char *name, uint32_t at, uint8_t *data,
                 size_t size);
    bool (*write)(struct sdcard_folder *folder, const char *name, uint32_t at, const uint8_t *data,
                  size_t size);

    /* Replace `name` by the next in alphabetical order; "" comes before the first. */
    bool (*next)(struct sdcard_folder *folder, char name[SDCARD_NAME_SIZE], uint32_t *size);
};

extern const struct device_type sdcard;

void sdcard_insert(struct device *d, struct sdcard_folder *folder);

/* The name of a file that the guest has open, or "". */
const char *sdcard_open_file(const struct device *d, unsigned file);

/* Whether it is a name that the board takes. If so, `name` is given it in capitals. */
bool sdcard_take_name(const char *text, char name[SDCARD_NAME_SIZE]);

#endif

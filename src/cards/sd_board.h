/*
 * The nascom_sdcard board on the PIO: a microcontroller that keeps disk images as files on its own
 * SD card. Not modelled: its serial side and its console.
 */
#ifndef CARDS_SD_BOARD_H
#define CARDS_SD_BOARD_H

#include "board/device.h"

enum {
    SD_BOARD_FILES = 5,
    SD_BOARD_NAME_SIZE = 13, /* for 8.3 and a NUL */
};

/* Its SD card. A name is always in capitals, and in the form 8.3. */
struct sd_board_folder {
    bool (*open)(struct sd_board_folder *folder, const char *name, bool create);
    void (*close)(struct sd_board_folder *folder, const char *name);
    uint32_t (*size)(struct sd_board_folder *folder, const char *name);

    /* Bytes past the end are left alone. When `write` returns true, the bytes are safe. */
    bool (*read)(struct sd_board_folder *folder, const char *name, uint32_t at, uint8_t *data,
                 size_t size);
    bool (*write)(struct sd_board_folder *folder, const char *name, uint32_t at,
                  const uint8_t *data, size_t size);

    /* Replace `name` by the next in alphabetical order; "" comes before the first. */
    bool (*next)(struct sd_board_folder *folder, char name[SD_BOARD_NAME_SIZE], uint32_t *size);
};

extern const struct device_type sd_board;

void sd_board_insert(struct device *d, struct sd_board_folder *folder);

/* The name of a file that the guest has open, or "". */
const char *sd_board_open_file(const struct device *d, unsigned file);

/* Whether it is a name that the board takes. If so, `name` is given it in capitals. */
bool sd_board_take_name(const char *text, char name[SD_BOARD_NAME_SIZE]);

#endif

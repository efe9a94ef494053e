/* Our own ROMs, assembled from roms/ and linked into the program. */
#ifndef FORMATS_ROM_FIRMWARE_H
#define FORMATS_ROM_FIRMWARE_H

#include <stdbool.h>

#include "formats/rom/catalogue.h"

struct firmware {
    const char *name;     /* for --rom */
    const char *original; /* the catalogue's name for what it behaves as; or NULL */
    const char *title;
    enum socket socket;
    uint16_t address; /* that it was assembled for */
    const uint8_t *data;
    size_t size;
    const uint8_t *symbols; /* as pasmo lists them */
    size_t symbols_size;
};

enum {
    FIRMWARE_COUNT = 12
};

extern const struct firmware firmware[FIRMWARE_COUNT];

/* The SD card that is made from images/. */
extern const uint8_t builtin_sd[];
extern const size_t builtin_sd_size;

/* NULL if there is none such. */
const struct firmware *firmware_find(const char *name);

/* What takes the place of an original, by the catalogue's name for that. NULL if nothing does. */
const struct firmware *firmware_standing_for(const char *original);

/* Whether `data`, of the ROM's size, is it: as it is now, or as an older snapshot holds it. */
bool firmware_matches(const struct firmware *rom, const uint8_t *data);

#endif

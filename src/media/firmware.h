/* Our own ROMs, assembled from roms/ and linked into the program. */
#ifndef MEDIA_FIRMWARE_H
#define MEDIA_FIRMWARE_H

#include "media/catalogue.h"

struct firmware {
    const char *name; /* for --rom */
    const char *title;
    enum socket socket;
    uint16_t address; /* that it was assembled for */
    const uint8_t *data;
    size_t size;
    const uint8_t *symbols; /* as pasmo lists them */
    size_t symbols_size;
};

enum {
    FIRMWARE_COUNT = 2
};

extern const struct firmware firmware[FIRMWARE_COUNT];

/* NULL if there is none such. */
const struct firmware *firmware_find(const char *name);

#endif

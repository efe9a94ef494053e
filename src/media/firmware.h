/* Our own ROMs, assembled from roms/ and linked into the program. */
#ifndef MEDIA_FIRMWARE_H
#define MEDIA_FIRMWARE_H

#include "media/catalogue.h"

struct firmware {
    const char *name; /* for --rom */
    const char *title;
    enum socket socket;
    const uint8_t *data;
    size_t size;
    const uint8_t *symbols; /* as pasmo lists them */
    size_t symbols_size;
};

extern const struct firmware firmware[];
extern const size_t firmware_count;

/* NULL if there is none such. */
const struct firmware *firmware_find(const char *name);

#endif

/* A ROM's contents, from a raw dump or from hex text, and where it belongs. */
#ifndef MEDIA_ROM_H
#define MEDIA_ROM_H

#include "base/bytes.h"
#include "base/diag.h"
#include "media/catalogue.h"

struct rom {
    struct bytes data;
    enum socket socket;
    uint16_t address;              /* from its CRC, else from the file, else 0000 */
    const struct known_rom *known; /* NULL if it is not an original */
};

bool rom_parse(const char *name, const struct bytes *file, struct rom *rom, struct diag *diag);
bool rom_read(const char *path, struct rom *rom, struct diag *diag);
void rom_free(struct rom *rom);

#endif

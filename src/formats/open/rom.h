/* A ROM's contents, from a raw dump, hex text or a tape, and where it belongs. */
#ifndef FORMATS_OPEN_ROM_H
#define FORMATS_OPEN_ROM_H

#include "formats/open/media_file.h"
#include "formats/rom/catalogue.h"

struct rom {
    struct bytes data;
    enum socket socket;
    uint16_t address;              /* from its CRC, else from the file, else 0000 */
    const struct known_rom *known; /* NULL if it is not an original */
};

/* Call rom_free whether or not these succeed. */
bool rom_of_file(const struct media_file *p, struct rom *rom, struct diag *diag);
bool rom_read(const char *path, struct rom *rom, struct diag *diag);

void rom_free(struct rom *rom);

#endif

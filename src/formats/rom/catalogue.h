/* The original ROMs, known by the CRC-32 of their bytes. None of them ships with this program. */
#ifndef FORMATS_ROM_CATALOGUE_H
#define FORMATS_ROM_CATALOGUE_H

#include <stddef.h>
#include <stdint.h>

/* Where a ROM goes. */
enum socket {
    SOCKET_MEMORY,        /* at its address */
    SOCKET_FONT,          /* the character generator, from character 00 */
    SOCKET_GRAPHICS_FONT, /* its upper half */
    SOCKET_VFC,
    SOCKET_VFC_FONT,
    SOCKET_BOOT4, /* the NASCOM 4's special boot ROM */
};

struct known_rom {
    const char *name; /* for --rom. Versions of one ROM share a name, the best first */
    const char *title;
    enum socket socket;
    uint16_t address;
    uint16_t size;
    uint32_t crc;
};

extern const struct known_rom catalogue[];
extern const size_t catalogue_size;

/* NULL if there is none such. */
const struct known_rom *catalogue_identify(const uint8_t *data, size_t size);
const struct known_rom *catalogue_find(const char *name);

#endif

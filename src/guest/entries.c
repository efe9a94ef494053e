#include "guest/entries.h"

#include <string.h>

#include "board/memory.h"

enum {
    LAST_RESTART = 0x38,
    MOST_ENTRIES = 48,
};

/* The manual page of each ROM says what these do. The restarts need no mention. */
static const struct {
    const char *name;
    uint16_t addresses[MOST_ENTRIES];
} roms[] = {
    {"sys3",
     {0x0005, 0x000D, 0x002F, 0x0045, 0x0051, 0x0053, 0x005B, 0x0066, 0x0069, 0x00CE, 0x0113,
      0x0193, 0x024F, 0x0475}},
    {"sys1",
     {0x0005, 0x000D, 0x002F, 0x0045, 0x0051, 0x0053, 0x005B, 0x0066, 0x0069, 0x0088, 0x00C9,
      0x0152, 0x020E, 0x041A, 0x0600}},
    {"bug4",
     {0x0035, 0x003E, 0x004A, 0x0051, 0x0053, 0x005D, 0x005E, 0x0066, 0x0069, 0x013B, 0x01DB,
      0x01DE, 0x01F6, 0x022B, 0x0232, 0x023C, 0x0240, 0x0244, 0x024D, 0x025A, 0x0286, 0x0289,
      0x0305, 0x0359, 0x0400, 0x045C, 0x047A, 0x04AE, 0x04BA, 0x04BD, 0x04F2, 0x04F6, 0x0634,
      0x066B, 0x06A3, 0x070C, 0x0794, 0x07B4, 0x07C0, 0x07CF, 0x07D3, 0x07F6}},
    {"basic8k", {0xE000, 0xE0AE, 0xE3AD, 0xE3BC, 0xE3C1, 0xE411, 0xE4D7, 0xE68A,
                 0xE7F2, 0xE98B, 0xE9A0, 0xED5B, 0xEF2D, 0xF0F2, 0xF5CD, 0xF708,
                 0xFF31, 0xFF40, 0xFF43, 0xFF58, 0xFFED, 0xFFFA, 0xFFFD}},
    {"dos",
     {0xD000, 0xD003, 0xD006, 0xD009, 0xD00C, 0xD00F, 0xD012, 0xD015, 0xD018, 0xD01B, 0xD403,
      0xD405, 0xD7FD, 0xD800, 0xD806}},
};

static bool is_mapped(const struct machine *m, const struct firmware *rom, uint16_t address)
{
    size_t page = memory_page(address);

    return address >= rom->address && address < rom->address + rom->size &&
           m->map.read[page] == m->memory.rom + page * Z80_PAGE_SIZE &&
           memcmp(m->memory.rom + rom->address, rom->data, rom->size) == 0;
}

const struct firmware *entries_rom_at(const struct machine *m, uint16_t address)
{
    for (size_t i = 0; i < COUNT(roms); i++) {
        const struct firmware *rom = firmware_find(roms[i].name);

        if (rom && is_mapped(m, rom, address))
            return rom;
    }
    return NULL;
}

static bool is_listed(const uint16_t addresses[MOST_ENTRIES], uint16_t address)
{
    for (size_t i = 0; i < MOST_ENTRIES && addresses[i]; i++)
        if (addresses[i] == address)
            return true;
    return false;
}

bool entries_include(const struct firmware *rom, uint16_t address)
{
    for (size_t i = 0; i < COUNT(roms); i++)
        if (strcmp(roms[i].name, rom->name) == 0 && is_listed(roms[i].addresses, address))
            return true;
    return address <= LAST_RESTART && address % 8 == 0;
}

const char *entries_owner(uint16_t address)
{
    for (size_t i = 0; i < COUNT(roms); i++)
        if (is_listed(roms[i].addresses, address))
            return roms[i].name;
    return NULL;
}

/* Its routines for the screen. Programs use the original NAS-SYS's own, above and below these. */
bool entries_only_nasbug_has(uint16_t address)
{
    const char *owner = entries_owner(address);

    return address >= 0x013B && address <= 0x0289 && owner && strcmp(owner, "bug4") == 0;
}

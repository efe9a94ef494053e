/* Where programs may enter the built-in ROMs. Elsewhere these differ from the originals. */
#ifndef GUEST_ENTRIES_H
#define GUEST_ENTRIES_H

#include "board/machine.h"
#include "formats/rom/firmware.h"

/* The built-in ROM that the CPU now finds at `address`, if its entries are known; or NULL. */
const struct firmware *entries_rom_at(const struct machine *m, uint16_t address);

/* Whether the ROM keeps that address of its original's. */
bool entries_include(const struct firmware *rom, uint16_t address);

/* The name of the first built-in ROM that does; or NULL. */
const char *entries_owner(uint16_t address);

/* Whether only a program for NASBUG would go there, even with an original NAS-SYS fitted. */
bool entries_only_nasbug_has(uint16_t address);

#endif

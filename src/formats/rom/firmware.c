#include "formats/rom/firmware.h"

#include <string.h>
#include <zlib.h>

#include "base/base.h"

static const uint8_t sys3[] = {
#include "roms/sys3.bin.inc"
};
static const uint8_t sys3_symbols[] = {
#include "roms/sys3.sym.inc"
};
static const uint8_t sys1[] = {
#include "roms/sys1.bin.inc"
};
static const uint8_t sys1_symbols[] = {
#include "roms/sys1.sym.inc"
};
static const uint8_t bug4[] = {
#include "roms/bug4.bin.inc"
};
static const uint8_t bug4_symbols[] = {
#include "roms/bug4.sym.inc"
};
static const uint8_t boot4[] = {
#include "roms/boot4.bin.inc"
};
static const uint8_t boot4_symbols[] = {
#include "roms/boot4.sym.inc"
};
static const uint8_t vfc[] = {
#include "roms/vfc.bin.inc"
};
static const uint8_t vfc_symbols[] = {
#include "roms/vfc.sym.inc"
};
static const uint8_t basic8k[] = {
#include "roms/basic8k.bin.inc"
};
static const uint8_t basic8k_symbols[] = {
#include "roms/basic8k.sym.inc"
};
static const uint8_t poly2[] = {
#include "roms/poly2.bin.inc"
};
static const uint8_t poly2_symbols[] = {
#include "roms/poly2.sym.inc"
};
static const uint8_t poly3[] = {
#include "roms/poly3.bin.inc"
};
static const uint8_t poly3_symbols[] = {
#include "roms/poly3.sym.inc"
};
static const uint8_t poly4[] = {
#include "roms/poly4.bin.inc"
};
static const uint8_t poly4_symbols[] = {
#include "roms/poly4.sym.inc"
};
static const uint8_t polysd[] = {
#include "roms/polysd.bin.inc"
};
static const uint8_t polysd_symbols[] = {
#include "roms/polysd.sym.inc"
};
static const uint8_t dos[] = {
#include "roms/dos.bin.inc"
};
static const uint8_t dos_symbols[] = {
#include "roms/dos.sym.inc"
};
static const uint8_t bootcpm[] = {
#include "roms/bootcpm.bin.inc"
};
static const uint8_t bootcpm_symbols[] = {
#include "roms/bootcpm.sym.inc"
};

const uint8_t builtin_sd[] = {
#include "images/sd.bin.inc"
};
const size_t builtin_sd_size = sizeof builtin_sd;

const struct firmware firmware[FIRMWARE_COUNT] = {
    {"sys3", "nassys3", "Built-in monitor, as NAS-SYS 3", SOCKET_MEMORY, 0x0000, sys3, sizeof sys3,
     sys3_symbols, sizeof sys3_symbols},
    {"sys1", "nassys1", "Built-in monitor, as NAS-SYS 1", SOCKET_MEMORY, 0x0000, sys1, sizeof sys1,
     sys1_symbols, sizeof sys1_symbols},
    {"bug4", "nasbugt4", "Built-in monitor, as NASBUG T4", SOCKET_MEMORY, 0x0000, bug4, sizeof bug4,
     bug4_symbols, sizeof bug4_symbols},
    {"boot4", "sbrom", "Built-in boot ROM for the NASCOM 4", SOCKET_BOOT4, 0x1000, boot4,
     sizeof boot4, boot4_symbols, sizeof boot4_symbols},
    {"vfc", "vsoft", "Built-in ROM for the MAP80 VFC", SOCKET_VFC, 0x0000, vfc, sizeof vfc,
     vfc_symbols, sizeof vfc_symbols},
    {"basic8k", "basic", "Built-in BASIC, as ROM BASIC 4.7", SOCKET_MEMORY, 0xE000, basic8k,
     sizeof basic8k, basic8k_symbols, sizeof basic8k_symbols},
    {"poly2", "polydos2", "Built-in disk ROM, as PolyDos 2", SOCKET_MEMORY, 0xD000, poly2,
     sizeof poly2, poly2_symbols, sizeof poly2_symbols},
    {"poly3", "polydos3", "Built-in disk ROM, as PolyDos 3", SOCKET_MEMORY, 0xD000, poly3,
     sizeof poly3, poly3_symbols, sizeof poly3_symbols},
    {"poly4", "polydos4", "Built-in disk ROM, as PolyDos 4", SOCKET_MEMORY, 0xD000, poly4,
     sizeof poly4, poly4_symbols, sizeof poly4_symbols},
    {"polysd", NULL, "Built-in PolyDos ROM for the NASCOM 4's card", SOCKET_MEMORY, 0xD000, polysd,
     sizeof polysd, polysd_symbols, sizeof polysd_symbols},
    {"dos", "nasdos", "Built-in disk system, as NAS-DOS 1.4", SOCKET_MEMORY, 0xD000, dos,
     sizeof dos, dos_symbols, sizeof dos_symbols},
    {"bootcpm", "cpmboot", "Built-in boot ROM for NASCOM CP/M", SOCKET_MEMORY, 0xF000, bootcpm,
     sizeof bootcpm, bootcpm_symbols, sizeof bootcpm_symbols},
};

/* The originals that may be asked for by name when there is no dump of them. */
static const struct {
    const char *original, *own;
} stand_ins[] = {
    {"basic", "basic8k"},  {"nasbugt4", "bug4"},  {"nasdos", "dos"},      {"polydos2", "poly2"},
    {"polydos3", "poly3"}, {"polydos4", "poly4"}, {"cpmboot", "bootcpm"},
};

/* The builds that were released, and have changed since. */
static const struct {
    const uint8_t *now;
    uint32_t crc;
} earlier[] = {
    {sys3, 0x17F54162}, /* 1.0 and 1.1 */
    {sys1, 0x8164389D},
    {basic8k, 0x3C99FF28}, /* 1.1 */
};

const struct firmware *firmware_find(const char *name)
{
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        if (strcmp(firmware[i].name, name) == 0)
            return &firmware[i];
    return NULL;
}

const struct firmware *firmware_standing_for(const char *original)
{
    for (size_t i = 0; i < COUNT(stand_ins); i++)
        if (strcmp(stand_ins[i].original, original) == 0)
            return firmware_find(stand_ins[i].own);
    return NULL;
}

bool firmware_matches(const struct firmware *rom, const uint8_t *data)
{
    for (size_t i = 0; i < COUNT(earlier); i++)
        if (earlier[i].now == rom->data && crc32(0, data, (uInt)rom->size) == earlier[i].crc)
            return true;
    return memcmp(data, rom->data, rom->size) == 0;
}

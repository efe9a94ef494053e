#include "media/firmware.h"

#include <string.h>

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

const struct firmware firmware[FIRMWARE_COUNT] = {
    {"sys3", "Built-in monitor, as NAS-SYS 3", SOCKET_MEMORY, 0x0000, sys3, sizeof sys3,
     sys3_symbols, sizeof sys3_symbols},
    {"sys1", "Built-in monitor, as NAS-SYS 1", SOCKET_MEMORY, 0x0000, sys1, sizeof sys1,
     sys1_symbols, sizeof sys1_symbols},
};

const struct firmware *firmware_find(const char *name)
{
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        if (strcmp(firmware[i].name, name) == 0)
            return &firmware[i];
    return NULL;
}

#include "formats/rom/catalogue.h"

#include <string.h>
#include <zlib.h>

#include "base/base.h"

const struct known_rom catalogue[] = {
    {"nassys3", "NAS-SYS 3", SOCKET_MEMORY, 0x0000, 2048, 0x6804E675},
    {"nassys3", "NAS-SYS 3, with Y at C800", SOCKET_MEMORY, 0x0000, 2048, 0x3DA17373},
    {"nassys3-avc", "NAS-SYS 3 for the AVC", SOCKET_MEMORY, 0x0000, 2048, 0x39D24A05},
    {"nassys3-net", "NAS-SYS 3 for NAS-NET", SOCKET_MEMORY, 0x0000, 2048, 0x87EF62BB},
    {"nassys1", "NAS-SYS 1", SOCKET_MEMORY, 0x0000, 2048, 0xB6300716},
    {"nasbugt1", "NASBUG T1", SOCKET_MEMORY, 0x0000, 1024, 0x8EA07054},
    {"nasbugt2", "NASBUG T2", SOCKET_MEMORY, 0x0000, 1024, 0x39697B00},
    {"nasbugt2", "NASBUG T2, another dump", SOCKET_MEMORY, 0x0000, 1024, 0xE371B58A},
    {"nasbugt4", "NASBUG T4", SOCKET_MEMORY, 0x0000, 2048, 0xF391DF68},
    {"bbug", "B-BUG", SOCKET_MEMORY, 0x0000, 2048, 0x1B1A340D},
    {"basic", "ROM BASIC", SOCKET_MEMORY, 0xE000, 8192, 0x5CB5197B},
    {"zeap", "ZEAP 2.1", SOCKET_MEMORY, 0xD000, 4096, 0x87CE8F68},
    {"debug", "NAS-DIS and DEBUG", SOCKET_MEMORY, 0xC000, 4096, 0xB0DCE113},
    {"naspen", "NASPEN 1", SOCKET_MEMORY, 0xB800, 2048, 0x279A100D},
    {"polydos2", "PolyDos 2", SOCKET_MEMORY, 0xD000, 2048, 0x1334712E},
    {"polydos2-sd", "PolyDos 2 for SD cards", SOCKET_MEMORY, 0xD000, 2048, 0x291E103A},
    {"polydos2-sd", "PolyDos 2 for SD cards, another", SOCKET_MEMORY, 0xD000, 2048, 0xD1927E69},
    {"polydos3", "PolyDos 3", SOCKET_MEMORY, 0xD000, 1720, 0xDF9E04CE},
    {"polydos3", "PolyDos 3, padded", SOCKET_MEMORY, 0xD000, 2048, 0xBB0CDF2A},
    {"polydos4", "PolyDos 4", SOCKET_MEMORY, 0xD000, 2048, 0x8D71F42F},
    {"nasdos", "NAS-DOS 1.4", SOCKET_MEMORY, 0xD000, 4096, 0xD5322006},
    {"nasdos", "NAS-DOS 1.4, another dump", SOCKET_MEMORY, 0xD000, 4096, 0x54A36F6D},
    {"nasdos", "NAS-DOS 1.4, single-sided", SOCKET_MEMORY, 0xD000, 4096, 0x5D452E37},
    {"nasdos-sd", "NAS-DOS for SD cards", SOCKET_MEMORY, 0xD000, 4096, 0x37E887AD},
    {"cpmboot", "NASCOM CP/M boot 3.2", SOCKET_MEMORY, 0xF000, 2048, 0x724F03BA},
    {"cpmboot", "NASCOM CP/M boot 2.1", SOCKET_MEMORY, 0xF000, 2048, 0x44B67FFC},
    {"vsoft", "MAP80 VFC VSOFT", SOCKET_VFC, 0x0000, 2048, 0xF9D38269},
    {"vsoft", "MAP80 VFC VSOFT, newer", SOCKET_VFC, 0x0000, 2048, 0x30AEA95D},
    {"sbrom", "NASCOM 4 boot ROM", SOCKET_BOOT4, 0x1000, 1024, 0x323B2EFC},
    {"font", "Text and graphics font", SOCKET_FONT, 0x0000, 4096, 0xDC7CF06A},
    {"font", "Text font", SOCKET_FONT, 0x0000, 2048, 0x33E92A04},
    {"graphics-font", "Graphics font", SOCKET_GRAPHICS_FONT, 0x0000, 2048, 0x2BC09D32},
    {"sargon-font", "Text and Sargon chess font", SOCKET_FONT, 0x0000, 4096, 0x74A168BD},
    {"vfc-font", "MAP80 VFC font", SOCKET_VFC_FONT, 0x0000, 4096, 0x5AA1B749},
};

const size_t catalogue_size = COUNT(catalogue);

const struct known_rom *catalogue_identify(const uint8_t *data, size_t size)
{
    uLong crc = size <= UINT16_MAX ? crc32_z(0, data, size) : 0;

    for (size_t i = 0; i < catalogue_size; i++)
        if (catalogue[i].size == size && catalogue[i].crc == crc)
            return &catalogue[i];
    return NULL;
}

const struct known_rom *catalogue_find(const char *name)
{
    for (size_t i = 0; i < catalogue_size; i++)
        if (strcmp(catalogue[i].name, name) == 0)
            return &catalogue[i];
    return NULL;
}

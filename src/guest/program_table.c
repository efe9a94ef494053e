/* The facts are from MAME's software list and the owners' archive, and from running each program.
 */
#include "guest/programs.h"

const struct known_program known_programs[] = {
    {"Sargon",
     0x2FB8,
     0x1000,
     {0x2FB8, 0x2000, 0x2800},
     .crc = 0x2E860419,
     .needs = {.font = "sargon-font"}},
    {
        "ZEAP 2.1",
        0xD000,
        0xD000,
        {0xD000, 0xD400, 0xDC00},
        .crc = 0x13AA723B,
    },

};

const size_t known_program_count = COUNT(known_programs);

/*
 * The facts are from MAME's software list, from the owners' archive at nascomhomepage.com, and from
 * running each program. test/census/row.c prints a row. The first that fits is taken.
 */
#include "guest/programs.h"

/* clang-format off */
const struct known_program known_programs[] = {
    /* Games for NASBUG */
    {"Fruit Machine Game", 0x0D00, 0x0C50, {0x0C50, 0x0DC7, 0x0E11}, .crc = 0x439A9564,
     .needs = {.model = "nascom1", .monitor = "bug4"}},
    {"Hangman", 0x0C70, 0x0C66, {0x0C9A, 0x0E2D, 0x0E0C}, .crc = 0x7C858739,
     .needs = {.model = "nascom1", .monitor = "bug4"}},
    {"Invasion", 0x0F24, 0x0C50, {0x0C8B, 0x0DA1, 0x0F3A}, .crc = 0x5A9C65EA,
     .needs = {.model = "nascom1", .monitor = "bug4"}},
    {"Double Mastermind", 0x0D22, 0x0C50, {0x0C9F, 0x0D58, 0x0CEC}, .crc = 0x6DE7C4B9,
     .needs = {.model = "nascom1", .monitor = "bug4"}},
    {"Othello", 0x0D00, 0x0C50, {0x0D80, 0x0DB3, 0x0EE8}, .crc = 0xD9535616,
     .needs = {.model = "nascom1", .monitor = "bug4"}},
    {"React", 0x0C50, 0x0C50, {0x0D37, 0x0D9E, 0x0C53}, .crc = 0x9C55327B,
     .needs = {.model = "nascom1", .monitor = "bug4"}},

    /* Games for NAS-SYS */
    {"Jailbreak in Space", 0x20EA, 0x1000, {0x1BB7, 0x452C, 0x43B4}, .crc = 0x5C4E0923},
    {"Lunar Lander", 0x1E6A, 0x1C40, {0x1C8F, 0x1D94, 0x1F55}, .crc = 0xAC63D8CD},
    {"Moon Raider", 0x1000, 0x0C80, {0x0CCB, 0x15AD, 0x1A2A}, .crc = 0x85BC3BA9},
    {"Revenge of the Drosphila", 0x3123, 0x1000, {0x300D, 0x3131, 0x328D}, .crc = 0x8B1572EA},
    {"Rubic", 0x0FD0, 0x0C80, {0x0C93, 0x1427, 0x1519}, .crc = 0x94964779},
    {"Sargon 1.2", 0x2FB8, 0x1000, {0x2CC7, 0x2F9C, 0x29F2}, .crc = 0x4FFD207A},
    {"Sargon 1.3", 0x1000, 0x1000, {0x2A83, 0x2AD5, 0x2A2E}, .crc = 0x888AAE33,
     .needs = {.font = "sargon-font"}},

    /* Languages */
    {"BLS Pascal 1.2", 0x1000, 0x1000, {0x1000, 0x2908, 0x21F7}, .crc = 0xB0912C3D,
     .needs = {.ram_kb = 48}},
    {"BLS Pascal 1.3", 0x1000, 0x1000, {0x21B7, 0x1003, 0x28C4}, .crc = 0x3C922AE2,
     .needs = {.ram_kb = 48}},
    {"M5", 0x0C60, 0x0C50, {0x0E41, 0x0E1F, 0x0C50}, .crc = 0xB2B398E8,
     .needs = {.model = "nascom1", .monitor = "bug4"}},
    {"M5a for NASBUG", 0x0C60, 0x0C50, {0x0C9A, 0x0CBB, 0x0DF5}, .crc = 0x260A75F0,
     .needs = {.model = "nascom1", .monitor = "bug4"}},
    {"Tiny BASIC 2K", 0xF800, 0xF800, {0xF870, 0xFD22, 0xFDD6}, .crc = 0x4BBA80F4,
     .needs = {.monitor = "bug4", .arguments = "8000", .no_basic = true}},
    {"Xtal BASIC 2.2", 0x1000, 0x0E80, {0x1487, 0x1FAE, 0x264D}, .crc = 0x2B8D81B4},

    /* Assemblers and debuggers */
    {"Compass 1.4", 0xE000, 0xE000, {0xE0AE, 0xE039, 0xE05B}, .crc = 0x3B55BB2B,
     .needs = {.arguments = "1000 8000"}},
    {"NAS-DIS and DEBUG", 0xC000, 0xC000, {0xC008, 0xC02D, 0xC2CE}, .crc = 0xDD0C3196},
    {"V & T Assembler", 0x1000, 0x1000, {0x1567, 0x2061, 0x1545}, .crc = 0xD409DD6A,
     .needs = {.arguments = "3000 1000"}},
    {"ZEAP 1.1", 0x0F00, 0x0F00, {0x1386, 0x1847, 0x1819}, .crc = 0xECC76D75,
     .needs = {.monitor = "bug4"}},
    {"ZEAP 2.1", 0xD000, 0xD000, {0xD439, 0xDC55, 0xDB62}, .crc = 0x2FC26096},
    {"ZEN for NASBUG", 0x0C50, 0x0C50, {0x0D02, 0x138E, 0x0F38}, .crc = 0x19B8D198,
     .needs = {.monitor = "bug4"}},

    /* Editors */
    {"MC-Edit", 0x2300, 0x1000, {0x105C, 0x2326, 0x107D}, .crc = 0x5DF9FFEC},
    {"NASPEN VS.1", 0xB800, 0xB800, {0xB967, 0xBF90, 0xB8C6}, .crc = 0xDEF1CC29,
     .needs = {.monitor = "sys1"}},
};
/* clang-format on */

const size_t known_program_count = COUNT(known_programs);

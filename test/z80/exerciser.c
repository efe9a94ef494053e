/*
 * usage: exerciser PROGRAM
 * Run a CP/M instruction exerciser such as ZEXALL, with just enough BDOS for it to print. It
 * passes if it ends in a warm boot, having printed "complete" and never "ERROR".
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "z80/z80.h"

enum {
    WARM_BOOT = 0x0000,
    BDOS_ENTRY = 0x0005,
    TPA = 0x0100,
    BDOS = 0xFE00,
    BDOS_WRITE_CHARACTER = 2,
    BDOS_WRITE_STRING = 9,
    OPCODE_JP = 0xC3,
    OPCODE_RET = 0xC9,
};

struct system {
    struct z80 cpu;
    uint8_t memory[0x10000];
    uint8_t breakpoints[0x10000];
    char printed[0x10000];
    size_t length;
};

static uint8_t in(void *context, uint16_t port)
{
    (void)context, (void)port;
    return 0xFF;
}

static void out(void *context, uint16_t port, uint8_t value)
{
    (void)context, (void)port, (void)value;
}

static void reti(void *context)
{
    (void)context;
}

static void print(struct system *system, uint8_t character)
{
    putchar(character);
    if (system->length < sizeof system->printed - 1)
        system->printed[system->length++] = (char)character;
}

static void bdos(struct system *system)
{
    const struct z80 *cpu = &system->cpu;

    if (cpu->c == BDOS_WRITE_CHARACTER)
        print(system, cpu->e);
    if (cpu->c == BDOS_WRITE_STRING)
        for (int at = cpu->d << 8 | cpu->e; at < BDOS && system->memory[at] != '$'; at++)
            print(system, system->memory[at]);
    fflush(stdout);
}

static void boot(struct system *system)
{
    static const uint8_t entry[] = {OPCODE_JP, BDOS & 0xFF, BDOS >> 8};
    struct z80 *cpu = &system->cpu;

    memcpy(&system->memory[BDOS_ENTRY], entry, sizeof entry);
    system->memory[BDOS] = OPCODE_RET;
    system->breakpoints[WARM_BOOT] = system->breakpoints[BDOS] = 1;

    cpu->bus = (struct z80_bus){.in = in, .out = out, .reti = reti};
    for (int page = 0; page < Z80_PAGES; page++)
        cpu->bus.jump_page[page] = cpu->bus.read_page[page] = cpu->bus.write_page[page] =
            &system->memory[page * Z80_PAGE_SIZE];
    cpu->run.breakpoints = system->breakpoints;
    z80_reset(cpu);
    cpu->pc = TPA;
}

int main(int argc, char **argv)
{
    static struct system system;
    struct z80 *cpu = &system.cpu;

    if (argc != 2) {
        fputs("usage: exerciser PROGRAM\n", stderr);
        return EXIT_FAILURE;
    }

    FILE *file = fopen(argv[1], "rb");

    if (!file || fread(&system.memory[TPA], 1, BDOS - TPA, file) == 0) {
        fprintf(stderr, "exerciser: %s: %s\n", argv[1], errno ? strerror(errno) : "empty");
        return EXIT_FAILURE;
    }
    fclose(file);

    boot(&system);
    while (z80_run(cpu, INT64_MAX) && cpu->pc == BDOS) {
        bdos(&system);
        z80_step(cpu);
    }

    bool passed =
        !cpu->halted && strstr(system.printed, "complete") && !strstr(system.printed, "ERROR");

    printf("\n%s after %llu T-states\n", passed ? "Passed" : "Failed", (unsigned long long)cpu->t);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

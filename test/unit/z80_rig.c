#include "z80_rig.h"

#include <string.h>

#include "suite.h"

static uint8_t record(struct z80_rig *rig, unsigned *count, uint16_t address, uint8_t value)
{
    ++*count;
    rig->address = address;
    rig->value = value;
    rig->t = rig->cpu.t;
    rig->m1 = rig->cpu.m1;
    if (rig->on_call)
        rig->on_call(rig);
    return value;
}

static uint8_t read_memory(void *context, uint16_t address)
{
    struct z80_rig *rig = context;

    return record(rig, &rig->reads, address, rig->memory[address]);
}

static void write_memory(void *context, uint16_t address, uint8_t value)
{
    struct z80_rig *rig = context;

    rig->memory[address] = record(rig, &rig->writes, address, value);
}

static uint8_t in(void *context, uint16_t port)
{
    struct z80_rig *rig = context;

    return record(rig, &rig->ins, port, rig->data);
}

static void out(void *context, uint16_t port, uint8_t value)
{
    struct z80_rig *rig = context;

    record(rig, &rig->outs, port, value);
}

static uint8_t acknowledge(void *context)
{
    struct z80_rig *rig = context;

    rig->cpu.irq = false;
    return record(rig, &rig->acknowledges, 0, rig->data);
}

static void reti(void *context)
{
    struct z80_rig *rig = context;

    record(rig, &rig->retis, 0, 0);
}

void z80_rig_map(struct z80_rig *rig, int page, bool directly)
{
    uint8_t *bytes = directly ? &rig->memory[page * Z80_PAGE_SIZE] : NULL;

    rig->cpu.bus.read_page[page] = rig->cpu.bus.write_page[page] = bytes;
}

void z80_rig_init(struct z80_rig *rig)
{
    memset(rig, 0, sizeof *rig);
    rig->cpu.bus = (struct z80_bus){
        .context = rig,
        .read = read_memory,
        .write = write_memory,
        .in = in,
        .out = out,
        .acknowledge = acknowledge,
        .reti = reti,
    };
    for (int page = 0; page < Z80_PAGES; page++)
        z80_rig_map(rig, page, true);
    z80_reset(&rig->cpu);
}

void z80_rig_randomize(struct z80_rig *rig, uint64_t *seed)
{
    /* Two bytes, and the bits of the second that are left to chance. */
    static const uint8_t pairs[][3] = {
        {0xED, 0x40, 0x3F}, /* most of the ED opcodes */
        {0xED, 0xA0, 0x1B}, /* the block instructions */
        {0xCB, 0x46, 0x38}, /* BIT b,(HL), which shows WZ */
        {0xDD, 0x37, 0x08}, /* SCF and CCF, which show Q */
        {0xDD, 0x00, 0xFF}, {0xFD, 0x00, 0xFF}, {0xDD, 0xCB, 0x00},
        {0xFD, 0xDD, 0x30}, {0xFB, 0x00, 0xFF}, /* EI */
    };
    const size_t kinds = sizeof pairs / sizeof *pairs;

    for (size_t at = 0; at < sizeof rig->memory; at += 2) {
        size_t kind = next_random(seed) % (3 * kinds);
        uint32_t chance = next_random(seed);

        rig->memory[at] = kind < kinds ? pairs[kind][0] : chance >> 8;
        rig->memory[at + 1] = kind < kinds ? pairs[kind][1] ^ (chance & pairs[kind][2]) : chance;
    }
}

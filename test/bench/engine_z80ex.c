/* The yardstick: libz80ex on 64K of RAM, with callbacks that do as little as they can. */
#include "engine.h"

#include <stdlib.h>
#include <string.h>
#include <z80ex/z80ex.h>

struct state {
    Z80EX_CONTEXT *cpu;
    uint64_t m1;
    uint8_t memory[0x10000];
};

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *memory)
{
    (void)cpu, (void)m1;
    return ((const uint8_t *)memory)[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *memory)
{
    (void)cpu;
    ((uint8_t *)memory)[address] = value;
}

static Z80EX_BYTE in(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context)
{
    (void)cpu, (void)context;
    return (uint8_t)port == 2 ? 0x40 : 0xFF; /* no key is down, and the UART is idle */
}

static void out(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
    (void)cpu, (void)port, (void)value, (void)context;
}

static void *start(const struct workload *workload)
{
    struct state *state = calloc(1, sizeof *state);

    if (!state)
        return NULL;
    state->cpu = z80ex_create(read_memory, state->memory, write_memory, state->memory, in, NULL,
                              out, NULL, NULL, NULL);
    if (!state->cpu) {
        free(state);
        return NULL;
    }

    const struct z80 *z = &workload->cpu;
    const int registers[][2] = {
        {regAF, z->a << 8 | z->f},
        {regBC, z->b << 8 | z->c},
        {regDE, z->d << 8 | z->e},
        {regHL, z->h << 8 | z->l},
        {regPC, z->pc},
        {regSP, z->sp},
    };
    for (size_t i = 0; i < COUNT(registers); i++)
        z80ex_set_reg(state->cpu, (Z80_REG_T)registers[i][0], (Z80EX_WORD)registers[i][1]);
    memcpy(state->memory, workload->memory, sizeof state->memory);
    return state;
}

/* A step is one M1 cycle: an opcode or a prefix. */
static uint64_t run(void *opaque, uint64_t m1_cycles)
{
    struct state *state = opaque;
    Z80EX_CONTEXT *cpu = state->cpu;
    uint64_t m1 = state->m1;

    for (; m1 < m1_cycles; m1++)
        z80ex_step(cpu);
    return state->m1 = m1;
}

static uint8_t peek(void *opaque, uint16_t address)
{
    const struct state *state = opaque;

    return state->memory[address];
}

static void stop(void *opaque)
{
    struct state *state = opaque;

    z80ex_destroy(state->cpu);
    free(state);
}

const struct engine engine_z80ex = {"libz80ex", start, run, peek, stop};

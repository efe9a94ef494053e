/* Our CPU alone, on 64K of RAM: as it is, with wait states, and with breakpoints set. */
#include "engine.h"

#include <stdlib.h>
#include <string.h>

#include "z80/z80.h"

enum {
    FRAME_T_STATES = 80000, /* 20 ms at 4 MHz */
    NASCOM_4_WAITS = 32,
    BREAKPOINTS = 20,
};

struct state {
    struct z80 cpu;
    uint8_t memory[0x10000];
    uint8_t breakpoints[0x10000];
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

static void *start(const struct workload *workload)
{
    struct state *state = calloc(1, sizeof *state);

    if (!state)
        return NULL;

    struct z80_bus *bus = &state->cpu.bus;

    *bus = (struct z80_bus){.in = in, .out = out};
    for (int page = 0; page < Z80_PAGES; page++)
        bus->read_page[page] = bus->write_page[page] = &state->memory[page * Z80_PAGE_SIZE];
    memcpy(&state->memory[ORIGIN], workload->code, workload->size);
    z80_reset(&state->cpu);
    state->cpu.pc = ORIGIN;
    return state;
}

static void *start_with_waits(const struct workload *workload)
{
    struct state *state = start(workload);

    if (state)
        state->cpu.wait = NASCOM_4_WAITS;
    return state;
}

/* They follow the code, so they share its page and are never reached. */
static void *start_with_breakpoints(const struct workload *workload)
{
    struct state *state = start(workload);

    if (state) {
        memset(&state->breakpoints[ORIGIN + workload->size], 1, BREAKPOINTS);
        state->cpu.breakpoints = state->breakpoints;
    }
    return state;
}

static uint64_t run(void *opaque, uint64_t m1_cycles)
{
    struct z80 *cpu = &((struct state *)opaque)->cpu;

    while (cpu->m1 < m1_cycles)
        z80_run(cpu, cpu->t + FRAME_T_STATES);
    return cpu->m1;
}

static uint8_t peek(void *opaque, uint16_t address)
{
    const struct state *state = opaque;

    return state->memory[address];
}

const struct engine engine_core = {"core", start, run, peek, free};
const struct engine engine_core_waits = {"waits", start_with_waits, run, peek, free};
const struct engine engine_core_breakpoints = {"breakpoints", start_with_breakpoints, run, peek,
                                               free};

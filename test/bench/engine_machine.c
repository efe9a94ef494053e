/* The whole machine: a NASCOM 2, a NASCOM 4, and a NASCOM 2 with breakpoints set. */
#include "engine.h"

#include <stdlib.h>

#include "board/memory.h"
#include "board/models.h"
#include "board/ports.h"
#include "cards/cards.h"

enum {
    PORT_REMAP = 0x18,
    BREAKPOINTS = 20,
    AS_NASCOM2 = 0x19,
};

#define FRAME_SECONDS 0.02

struct state {
    struct machine *machine;
    uint8_t breakpoints[ADDRESS_SPACE];
};

static struct state *start(const struct workload *workload, const struct model *model)
{
    struct machine_config config = config_standard(model);
    struct state *state = allocate(sizeof *state);
    struct machine *m = state->machine = config_build(&config);
    struct z80 cpu = workload->cpu;

    ports_out(m, PORT_REMAP, AS_NASCOM2);
    memory_trap_read(m, 0); /* the one more read that a NASCOM 4's boot ROM stays for */
    memory_fit_rom(m, 0, workload->memory, MONITOR_SIZE);
    for (unsigned at = MONITOR_SIZE; at < ADDRESS_SPACE; at++)
        memory_poke(m, (uint16_t)at, workload->memory[at]);
    cpu.bus = m->cpu.bus;
    cpu.wait = m->cpu.wait;
    cpu.t = cpu.m1 = 0;
    m->cpu = cpu;
    return state;
}

static void *start_nascom2(const struct workload *workload)
{
    return start(workload, &nascom2);
}

static void *start_nascom4(const struct workload *workload)
{
    return start(workload, &nascom4);
}

static void *start_with_breakpoints(const struct workload *workload)
{
    struct state *state = start(workload, &nascom2);

    for (int i = 0; i < BREAKPOINTS; i++)
        state->breakpoints[SPARE + 0x100 * i] = 1;
    state->machine->cpu.run.breakpoints = state->breakpoints;
    return state;
}

static uint64_t run(void *state, uint64_t m1_cycles)
{
    struct machine *m = ((struct state *)state)->machine;

    while (m->cpu.m1 < m1_cycles)
        machine_run(m, m->cpu.t + machine_ticks(m, FRAME_SECONDS));
    return m->cpu.m1;
}

static uint8_t peek(void *state, uint16_t address)
{
    return memory_peek(((struct state *)state)->machine, address);
}

static void stop(void *state)
{
    machine_destroy(((struct state *)state)->machine);
    free(state);
}

const struct engine engine_nascom2 = {"NASCOM 2", start_nascom2, run, peek, stop};
const struct engine engine_nascom4 = {"NASCOM 4", start_nascom4, run, peek, stop};
const struct engine engine_breakpoints = {"breakpoints", start_with_breakpoints, run, peek, stop};

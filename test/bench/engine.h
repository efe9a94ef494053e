/* Something that runs Z80 programs, and whose speed is to be measured. */
#ifndef TEST_BENCH_ENGINE_H
#define TEST_BENCH_ENGINE_H

#include "workload.h"

struct engine {
    const char *name;

    /* Returns the state that the others take, or NULL if there is no memory for it. */
    void *(*start)(const struct workload *workload);

    /*
     * Run on until at least so many M1 cycles have passed since the start, and return how many
     * have. They measure the work done, which T-states do not once there are wait states.
     */
    uint64_t (*run)(void *state, uint64_t m1_cycles);

    uint8_t (*peek)(void *state, uint16_t address);
    void (*stop)(void *state);
};

extern const struct engine engine_z80ex;
extern const struct engine engine_nascom2, engine_nascom4, engine_breakpoints;

#endif

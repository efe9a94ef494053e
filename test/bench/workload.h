/* A guest program, ready to run for ever: all 64K of memory, and the registers. */
#ifndef TEST_BENCH_WORKLOAD_H
#define TEST_BENCH_WORKLOAD_H

#include "base/diag.h"
#include "z80/z80.h"

/* It keeps its results here, and never reaches the addresses from SPARE up. */
enum {
    RESULTS = 0x1000,
    RESULTS_END = 0x7000,
    SPARE = 0x9000,
};

struct workload {
    uint8_t memory[0x10000];
    struct z80 cpu;
};

/* From a binary that starts at 1000, with the built-in monitor. */
bool workload_from_code(struct workload *w, const char *path, struct diag *diag);

/* A loop of sums and strings, running in the ROM BASIC in that file. */
bool workload_from_basic(struct workload *w, const char *path, struct diag *diag);

#endif

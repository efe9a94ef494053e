/* A Z80 on 64K of RAM, with a bus that records what it is asked, for the Z80's suites. */
#ifndef TEST_UNIT_Z80_RIG_H
#define TEST_UNIT_Z80_RIG_H

#include "z80/z80.h"

struct z80_rig {
    struct z80 cpu;
    uint8_t memory[0x10000];

    uint8_t data;                         /* what a port or an interrupting device answers */
    void (*on_call)(struct z80_rig *rig); /* if set, runs at the end of every callback */

    unsigned reads, writes, ins, outs, acknowledges, retis;
    uint16_t address; /* of the latest callback, */
    uint8_t value;    /* with what it wrote or read, */
    uint64_t t, m1;   /* and when it came */
};

/* Clear everything, map all the memory and reset the CPU. */
void z80_rig_init(struct z80_rig *rig);

/* Reach a page directly, or through the callbacks. */
void z80_rig_map(struct z80_rig *rig, int page, bool directly);

/* Fill memory with random code, rich in the instructions that chance would seldom give. */
void z80_rig_randomize(struct z80_rig *rig, uint64_t *seed);

#endif

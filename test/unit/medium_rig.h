/* A disk or a card in memory. Every byte of a sector starts as its number. */
#ifndef TEST_UNIT_MEDIUM_RIG_H
#define TEST_UNIT_MEDIUM_RIG_H

#include "chips/medium.h"

enum {
    RIG_SECTORS = 200,
    RIG_SECTOR_SIZE = 512,
};

struct rig_medium {
    struct medium medium;
    bool broken; /* the host fails every read and write */
    int refusal; /* the last, or -1 */
    unsigned writes;
    uint8_t data[RIG_SECTORS][RIG_SECTOR_SIZE];
};

/* As a floppy it has 10 cylinders, 2 sides, and sectors 1 to 10. */
void rig_medium_init(struct rig_medium *r);

#endif

/* Bytes with addresses: what a program file comes to, whatever its format. */
#ifndef FORMATS_PROGRAM_PROGRAM_H
#define FORMATS_PROGRAM_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    PROGRAM_SPACE = 0x10000
};

/* All zeros is an empty one. */
struct program {
    uint32_t start, end; /* the lowest address, and one past the highest */
    bool has_entry;
    uint16_t entry;
    bool present[PROGRAM_SPACE];
    uint8_t data[PROGRAM_SPACE];
};

/* False, with nothing added, if it would run past FFFF. */
bool program_add(struct program *p, uint32_t address, const uint8_t *data, size_t size);

/* Move it, and its entry, to start at `address`. False, and no change, if it would not fit. */
bool program_move(struct program *p, uint16_t address);

#endif

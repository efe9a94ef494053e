/* The CPU's registers by name. */
#ifndef DEBUG_REGISTERS_H
#define DEBUG_REGISTERS_H

#include "base/bytes.h"
#include "z80/z80.h"

struct reg {
    const char *name;
    uint16_t highest;            /* value that it can take */
    uint8_t kind;                /* for registers.c */
    size_t offset, other_offset; /* of the bytes of a struct z80 that hold it, which may be one */
};

extern const struct reg registers[];
extern const size_t register_count;

/* In either case. NULL if there is none such. */
const struct reg *register_find(const char *name);

uint16_t register_get(const struct z80 *cpu, const struct reg *reg);
void register_set(struct z80 *cpu, const struct reg *reg, uint16_t value);

/* Append NAME=VALUE for each of the space-separated `names`, and then `end`. */
void registers_append(struct bytes *text, const struct z80 *cpu, const char *names,
                      const char *end);

/* The bit in F of a flag such as F.Z, in either case; or 0. */
uint8_t flag_find(const char *name);

/* Append the flags as eight letters, with a dash for each that is clear. */
void flags_append(struct bytes *text, uint8_t f);

#endif

/* Names for addresses, and the files in which assemblers list them. */
#ifndef FORMATS_PROGRAM_SYMBOLS_H
#define FORMATS_PROGRAM_SYMBOLS_H

#include "base/bytes.h"
#include "base/diag.h"

struct symbol {
    char *name;
    uint16_t value;
    size_t age; /* its place among all that were added, the oldest 0 */
};

/* In order of value. All zeros is an empty table. */
struct symbols {
    struct symbol *symbol;
    size_t count;
};

/* Whether it is meant as a symbol file, damaged or not. Assembler source is not. */
bool symbols_recognise(const struct bytes *file);

/*
 * Add the symbols that a file lists, as pasmo, z80asm, z88dk or sdcc write them. A new name takes
 * the place of an old one that is the same. On failure the table is unchanged.
 */
bool symbols_parse(struct symbols *table, const char *name, const uint8_t *data, size_t size,
                   struct diag *diag);

void symbols_free(struct symbols *table);

/* In either case, but the exact one first. */
bool symbols_value(const struct symbols *table, const char *name, uint16_t *value);

/* The one whose value is highest but not above `value`; or NULL. */
const struct symbol *symbols_below(const struct symbols *table, uint16_t value);

/* NULL if nothing has that value. */
const char *symbols_name(const struct symbols *table, uint16_t value);

#endif

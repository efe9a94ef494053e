/* Names for addresses, and the files in which assemblers list them. */
#ifndef FORMATS_PROGRAM_SYMBOLS_H
#define FORMATS_PROGRAM_SYMBOLS_H

#include "base/bytes.h"
#include "base/diag.h"

struct symbol {
    char *name;
    uint16_t value;
    bool is_constant; /* where its file tells: else it passes for a label */
    size_t age;       /* its place among all that were added, the oldest 0 */
};

/* In order of value. All zeros is an empty table. */
struct symbols {
    struct symbol *symbol;
    size_t count, room;
};

/* Whether it is meant as a symbol file, damaged or not. Assembler source is not. */
bool symbols_recognise(const struct bytes *file);

/*
 * Add the symbols that a file lists, as pasmo, z80asm, z88dk or sdcc write them. A new name takes
 * the place of an old one that is the same. On failure the table is unchanged.
 */
bool symbols_parse(struct symbols *table, const char *name, const uint8_t *data, size_t size,
                   struct diag *diag);

/*
 * Put one at the end, out of order, to be merged later. What is no name, or has a value that is no
 * address, is passed over.
 */
void symbols_append(struct symbols *list, const char *name, uint32_t value, bool is_constant);

/* Add copies. Among them a label keeps its name from a constant; else the newest has it. */
void symbols_merge(struct symbols *table, const struct symbols *more);

void symbols_free(struct symbols *table);

/* In either case, but the exact one first. */
bool symbols_value(const struct symbols *table, const char *name, uint16_t *value);

/* The label whose value is highest but not above `value`; or NULL. */
const struct symbol *symbols_below(const struct symbols *table, uint16_t value);

/* A label that has that value, or else a constant; or NULL. */
const struct symbol *symbols_at(const struct symbols *table, uint16_t value);
const char *symbols_name(const struct symbols *table, uint16_t value);

#endif

/*
 * Names for addresses, from three sources: the user's symbol files, then the manual's names while
 * a NAS-SYS is at 0000, then the labels of a built-in ROM while it is in the memory map.
 */
#ifndef DEBUG_NAMES_H
#define DEBUG_NAMES_H

#include "board/machine.h"
#include "formats/program/symbols.h"
#include "formats/rom/firmware.h"

/* All zeros, with a `machine`, is one with no symbols of the user's. */
struct names {
    const struct machine *machine;
    struct symbols user;
    struct symbols labels[FIRMWARE_COUNT]; /* of each built-in ROM, once they are wanted */
};

void names_free(struct names *n);

/* In either case. The $ that starts some of NAS-SYS's names may be left out. */
bool names_value(struct names *n, const char *name, uint16_t *value);

/* As the disassembly of code at `address` means it, where two ROMs have names that are alike. */
bool names_value_in_code(struct names *n, const char *name, uint16_t address, uint16_t *value);

/* NULL if it has none. */
const char *names_at(struct names *n, uint16_t address);

/* If it has a name, or comes soon after one: append `before`, and then "LOOP" or "LOOP+3". */
void names_append_near(struct names *n, uint16_t address, const char *before, struct bytes *text);

/* Call `visit` with every name that is in force, until it returns true. Returns what it did. */
typedef bool name_visitor(void *context, const char *name, uint16_t value);
bool names_visit(struct names *n, name_visitor *visit, void *context);

#endif

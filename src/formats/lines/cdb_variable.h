/* A C variable as sdcc describes it: its type, its scope, and where it is kept. */
#ifndef FORMATS_LINES_CDB_VARIABLE_H
#define FORMATS_LINES_CDB_VARIABLE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    CDB_DIMENSIONS = 12,      /* arrays and pointers in one type: what C promises */
    CDB_REGISTER_BYTES = 8,   /* of a variable */
    CDB_NO_ADDRESS = 0x10000, /* the linker gave it none */
    CDB_POINTER = -1,
};

enum cdb_base {
    CDB_OPAQUE, /* void, a function, or what sdcc does not describe */
    CDB_INTEGER,
    CDB_FLOAT,
    CDB_BITS,
    CDB_STRUCT, /* or a union, whose members all start at 0 */
};

/* `char *names[3]` has the links 3 and CDB_POINTER, and then the base. */
struct cdb_type {
    uint32_t size;
    int32_t links[CDB_DIMENSIONS]; /* the length of an array, or CDB_POINTER */
    uint8_t link_count;

    enum cdb_base base;
    bool is_signed;
    uint32_t base_size;
    uint8_t first_bit, bits;
    const char *module, *tag; /* of a struct */
};

struct cdb_member {
    const char *name;
    uint32_t offset;
    struct cdb_type type;
};

/* Each pair is low byte first. */
enum cdb_register {
    CDB_C,
    CDB_B,
    CDB_E,
    CDB_D,
    CDB_L,
    CDB_H,
    CDB_IYL,
    CDB_IYH,
    CDB_A,
    CDB_REGISTERS,
};

enum cdb_storage {
    CDB_IN_MEMORY,
    CDB_ON_STACK,
    CDB_IN_REGISTERS,
    CDB_AT_PORT,
    CDB_NOWHERE, /* the compiler had no need of it */
};

struct cdb_variable {
    const char *name;
    const char *module;   /* NULL for a global */
    const char *function; /* NULL outside one */
    uint32_t level, block;
    struct cdb_type type;
    bool is_spill; /* room that the compiler made on the stack, for what no register could hold */

    enum cdb_storage storage;
    uint32_t address;
    int32_t offset; /* from the frame's base */
    uint8_t registers[CDB_REGISTER_BYTES];
};

#endif

/* C's types, variables and functions, as sdcc's .cdb file describes them. */
#ifndef FORMATS_LINES_CDB_H
#define FORMATS_LINES_CDB_H

#include "base/bytes.h"
#include "base/diag.h"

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

struct cdb_struct {
    const char *module, *tag;
    size_t first_member, member_count;
    uint32_t size;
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

extern const char *const cdb_register_names[CDB_REGISTERS];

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

struct cdb_function {
    const char *name, *module;
    bool is_static;
    uint32_t start, end; /* `end` is past the first byte of its last instruction */

    /* sdcc 4.2 lists a function twice if it initialises a static, and then misplaces its locals. */
    bool is_listed_twice;
};

/* Where a line starts, and the block that it is in. Blocks are numbered as they open. */
struct cdb_line {
    uint32_t address, level, block;
};

/* All zeros is an empty one. Each list is of the struct of its name; `lines` is by address. */
struct cdb {
    struct bytes rows; /* which the names point into */
    struct bytes variables, functions, structs, members, lines;
};

/* The items of a list, and how many there are. */
#define CDB_ITEMS(list, kind) ((struct kind *)(void *)(list).data)
#define CDB_COUNT(list, kind) ((list).size / sizeof(struct kind))

/* On failure `out` is empty, and the cause names the row. */
bool cdb_read(struct cdb *out, const char *path, const struct bytes *file, struct diag *diag);
void cdb_free(struct cdb *cdb);

/* NULL if the module does not define it, or has several of that tag. */
const struct cdb_struct *cdb_struct_of(const struct cdb *cdb, const struct cdb_type *type);

/* What an array holds, or a pointer points to. Its size is 0 if that is not known. */
struct cdb_type cdb_inner_type(const struct cdb *cdb, const struct cdb_type *type);

/* The function that has that address, and the last line to start at or before it; or NULL. */
const struct cdb_function *cdb_function_at(const struct cdb *cdb, uint32_t address);
const struct cdb_line *cdb_line_at(const struct cdb *cdb, uint32_t address);

#endif

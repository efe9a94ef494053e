/* C's types, variables and functions, as sdcc's .cdb file describes them. */
#ifndef FORMATS_LINES_CDB_H
#define FORMATS_LINES_CDB_H

#include "base/bytes.h"
#include "base/diag.h"
#include "formats/lines/cdb_variable.h"

struct cdb_struct {
    const char *module, *tag;
    size_t first_member, member_count;
    uint32_t size;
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

#include "formats/lines/cdb.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "formats/lines/cdb_row.h"

enum {
    LONGEST_GAP = 64, /* between two instructions of a function: a table, or text in assembler */
    POINTER_SIZE = 2,
};

struct reading {
    struct cdb *out;
    struct cdb_row row;
    struct bytes placed;    /* of struct cdb_variable: the names that the linker gave an address */
    uint8_t *has_operation; /* for each address, whether an instruction starts there */
};

static int compare_text(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "");
}

static int compare_numbers(uint32_t a, uint32_t b)
{
    return (a > b) - (a < b);
}

static int compare_names(const void *first, const void *second)
{
    const struct cdb_variable *a = first;
    const struct cdb_variable *b = second;
    int order = compare_text(a->name, b->name);

    order = order ? order : compare_text(a->module, b->module);
    order = order ? order : compare_text(a->function, b->function);
    return order ? order : compare_numbers(a->block, b->block);
}

static int compare_lines(const void *first, const void *second)
{
    const struct cdb_line *a = first;
    const struct cdb_line *b = second;
    int order = compare_numbers(a->address, b->address);

    return order ? order : compare_numbers(a->block, b->block);
}

static int compare_functions(const void *first, const void *second)
{
    const struct cdb_function *a = first;
    const struct cdb_function *b = second;

    return compare_numbers(a->start, b->start);
}

static void sort(struct bytes *list, size_t size, int (*compare)(const void *, const void *))
{
    if (list->size > 0)
        qsort(list->data, list->size / size, size, compare);
}

/* The rows */

static bool read_function(struct reading *r)
{
    struct cdb_function *functions = CDB_ITEMS(r->out->functions, cdb_function);
    size_t count = CDB_COUNT(r->out->functions, cdb_function);
    struct cdb_variable named = {0};

    if (!cdb_take_name(&r->row, &named))
        return false;

    struct cdb_function function = {named.name, r->row.module, .is_static = named.module};
    if (count > 0 && functions[count - 1].module == function.module &&
        strcmp(functions[count - 1].name, function.name) == 0)
        functions[count - 1].is_listed_twice = true;
    else
        bytes_append(&r->out->functions, &function, sizeof function);
    return true;
}

static bool read_variable(struct reading *r)
{
    struct cdb_variable variable = {0};
    bool is_function;

    if (!cdb_take_variable(&r->row, &variable, &is_function))
        return false;
    if (!is_function && strncmp(variable.name, "__str_", 6) != 0 &&
        strncmp(variable.name, "__xinit_", 8) != 0)
        bytes_append(&r->out->variables, &variable, sizeof variable);
    return true;
}

static bool read_struct(struct reading *r)
{
    struct cdb_struct made = {r->row.module,
                              .first_member = CDB_COUNT(r->out->members, cdb_member)};
    const char *scope;

    if (!cdb_take_word(&r->row, '$', &scope) || !cdb_take_word(&r->row, '[', &made.tag))
        return false;
    for (struct cdb_member member; !cdb_take(&r->row, "]"); made.member_count++) {
        if (!cdb_take_member(&r->row, &member))
            return false;
        made.size = MAX(made.size, member.offset + member.type.size);
        bytes_append(&r->out->members, &member, sizeof member);
    }
    bytes_append(&r->out->structs, &made, sizeof made);
    return true;
}

static bool read_line(struct reading *r)
{
    struct cdb_line line;
    const char *file;
    const char *number;

    if (!cdb_take_word(&r->row, '$', &file) || !cdb_take_word(&r->row, '$', &number) ||
        !cdb_take_block(&r->row, &line.level, &line.block) ||
        !cdb_take_address(&r->row, &line.address))
        return false;
    bytes_append(&r->out->lines, &line, sizeof line);
    return true;
}

static bool read_operation(struct reading *r)
{
    uint32_t address;

    r->row.rest += strcspn(r->row.rest, ":");
    if (!cdb_take_address(&r->row, &address))
        return false;
    if (address < CDB_NO_ADDRESS)
        r->has_operation[address] = 1;
    return true;
}

/* An assembler's label may have a $ in it too, and is none of C's business. */
static bool read_address(struct reading *r)
{
    struct cdb_variable named = {0};

    if (!cdb_take_name(&r->row, &named))
        return true;
    if (!cdb_take_address(&r->row, &named.address))
        return false;
    named.address = MIN(named.address, CDB_NO_ADDRESS);
    bytes_append(&r->placed, &named, sizeof named);
    return true;
}

static bool read_module(struct reading *r)
{
    r->row.module = r->row.rest;
    return true;
}

static bool read_row(struct reading *r)
{
    static const struct {
        const char *start;
        bool (*read)(struct reading *r);
    } kinds[] = {
        {"M:", read_module}, {"F:", read_function},    {"S:", read_variable}, {"T:", read_struct},
        {"L:C$", read_line}, {"L:A$", read_operation}, {"L:", read_address},
    };

    for (size_t i = 0; i < COUNT(kinds); i++)
        if (cdb_take(&r->row, kinds[i].start))
            return kinds[i].read(r);
    return true;
}

/* Joining what the compiler said to what the linker did */

static uint32_t address_of(const struct reading *r, const struct cdb_variable *named)
{
    const struct cdb_variable *found =
        r->placed.size > 0 ? bsearch(named, r->placed.data, CDB_COUNT(r->placed, cdb_variable),
                                     sizeof *named, compare_names)
                           : NULL;

    return found ? found->address : CDB_NO_ADDRESS;
}

/* The row for a function's end is often lost, so it ends where its instructions do. */
static void place_functions(struct reading *r)
{
    struct cdb_function *functions = CDB_ITEMS(r->out->functions, cdb_function);
    size_t count = CDB_COUNT(r->out->functions, cdb_function);

    for (size_t i = 0; i < count; i++) {
        struct cdb_variable named = {.name = functions[i].name};

        named.module = functions[i].is_static ? functions[i].module : NULL;
        functions[i].start = address_of(r, &named);
    }
    sort(&r->out->functions, sizeof *functions, compare_functions);
    for (size_t i = 0; i < count; i++) {
        struct cdb_function *f = &functions[i];
        uint32_t next = i + 1 < count ? functions[i + 1].start : CDB_NO_ADDRESS;

        f->end = f->start;
        for (uint32_t at = f->start; at < MIN(next, f->end + LONGEST_GAP); at++)
            if (r->has_operation[at])
                f->end = at + 1;
    }
}

static void place_variables(struct reading *r)
{
    struct cdb_variable *variables = CDB_ITEMS(r->out->variables, cdb_variable);

    for (size_t i = 0; i < CDB_COUNT(r->out->variables, cdb_variable); i++)
        if (variables[i].storage == CDB_IN_MEMORY || variables[i].storage == CDB_AT_PORT)
            variables[i].address = address_of(r, &variables[i]);
}

static void copy_rows(struct bytes *rows, const struct bytes *file)
{
    struct text text;

    text_open(&text, file->data, file->size);
    for (char *row; (row = text_next_line(&text));) {
        row = text_trim(row);
        bytes_append(rows, row, strlen(row) + 1);
    }
    text_close(&text);
}

bool cdb_read(struct cdb *out, const char *path, const struct bytes *file, struct diag *diag)
{
    struct reading r = {out, .row.module = "", .has_operation = allocate(CDB_NO_ADDRESS)};
    bool ok = true;

    *out = (struct cdb){0};
    copy_rows(&out->rows, file);
    for (size_t at = 0, number = 1; ok && at < out->rows.size; number++) {
        r.row.rest = (char *)out->rows.data + at;
        at += strlen(r.row.rest) + 1;
        ok = read_row(&r) || diag_fail(diag, "%s:%zu: expected %s", path, number, r.row.expected);
    }
    if (ok) {
        sort(&r.placed, sizeof(struct cdb_variable), compare_names);
        sort(&out->lines, sizeof(struct cdb_line), compare_lines);
        place_functions(&r);
        place_variables(&r);
    } else {
        cdb_free(out);
    }
    bytes_free(&r.placed);
    free(r.has_operation);
    return ok;
}

void cdb_free(struct cdb *cdb)
{
    bytes_free(&cdb->rows);
    bytes_free(&cdb->variables);
    bytes_free(&cdb->functions);
    bytes_free(&cdb->structs);
    bytes_free(&cdb->members);
    bytes_free(&cdb->lines);
}

/* Questions */

const struct cdb_struct *cdb_struct_of(const struct cdb *cdb, const struct cdb_type *type)
{
    const struct cdb_struct *structs = CDB_ITEMS(cdb->structs, cdb_struct);
    const struct cdb_struct *found = NULL;

    for (size_t i = 0; i < CDB_COUNT(cdb->structs, cdb_struct); i++) {
        if (structs[i].module != type->module || compare_text(structs[i].tag, type->tag) != 0)
            continue;
        if (found)
            return NULL;
        found = &structs[i];
    }
    return found;
}

static uint32_t size_of(const struct cdb *cdb, const struct cdb_type *type)
{
    const struct cdb_struct *layout = type->base == CDB_STRUCT ? cdb_struct_of(cdb, type) : NULL;
    uint64_t size = layout ? layout->size : type->base_size;

    for (size_t i = type->link_count; i-- > 0;) {
        size = type->links[i] == CDB_POINTER ? POINTER_SIZE : size * (uint32_t)type->links[i];
        size = size > CDB_NO_ADDRESS ? 0 : size;
    }
    return (uint32_t)size;
}

/* An array's own size is the better guide, as sdcc writes long long as it does int. */
struct cdb_type cdb_inner_type(const struct cdb *cdb, const struct cdb_type *type)
{
    struct cdb_type inner = *type;

    inner.link_count--;
    memmove(inner.links, inner.links + 1, inner.link_count * sizeof *inner.links);
    inner.size = type->links[0] > 0 ? type->size / (uint32_t)type->links[0] : size_of(cdb, &inner);
    return inner;
}

const struct cdb_function *cdb_function_at(const struct cdb *cdb, uint32_t address)
{
    const struct cdb_function *functions = CDB_ITEMS(cdb->functions, cdb_function);

    for (size_t i = 0; i < CDB_COUNT(cdb->functions, cdb_function); i++)
        if (address >= functions[i].start && address < functions[i].end)
            return &functions[i];
    return NULL;
}

const struct cdb_line *cdb_line_at(const struct cdb *cdb, uint32_t address)
{
    const struct cdb_line *lines = CDB_ITEMS(cdb->lines, cdb_line);
    size_t low = 0;
    size_t high = CDB_COUNT(cdb->lines, cdb_line);

    while (low < high) {
        size_t middle = (low + high) / 2;

        if (lines[middle].address <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &lines[low - 1] : NULL;
}

#include "formats/lines/cdb_row.h"

#include <ctype.h>
#include <string.h>

#include "base/base.h"
#include "base/number.h"

enum {
    LARGEST_NUMBER = 0xFFFFFF,
    LARGEST_SIZE = 0x10000,
    WIDEST_FIELD = 32,
};

static const char *const register_names[CDB_REGISTERS] = {"c", "b",   "e",   "d", "l",
                                                          "h", "iyl", "iyh", "a"};

static bool lack(struct cdb_row *row, const char *what)
{
    row->expected = what;
    return false;
}

bool cdb_take(struct cdb_row *row, const char *text)
{
    size_t length = strlen(text);

    if (strncmp(row->rest, text, length) != 0)
        return false;
    row->rest += length;
    return true;
}

bool cdb_take_word(struct cdb_row *row, char end, const char **word)
{
    char *stop = strchr(row->rest, end);

    if (!stop)
        return lack(row, "a name");
    *stop = '\0';
    *word = row->rest;
    row->rest = stop + 1;
    return true;
}

static bool take_number(struct cdb_row *row, uint32_t largest, uint32_t *value)
{
    const char *start = row->rest;

    for (*value = 0; isdigit((unsigned char)*row->rest) && *value <= largest; row->rest++)
        *value = *value * 10 + (uint32_t)(*row->rest - '0');
    return row->rest > start && *value <= largest;
}

static bool take_size(struct cdb_row *row, uint32_t *size)
{
    return (cdb_take(row, "({") && take_number(row, LARGEST_SIZE, size) && cdb_take(row, "}")) ||
           lack(row, "a size or an offset of at most 64K");
}

bool cdb_take_block(struct cdb_row *row, uint32_t *level, uint32_t *block)
{
    uint32_t sublevel;

    return (take_number(row, LARGEST_NUMBER, level) &&
            (!cdb_take(row, "_") || take_number(row, LARGEST_NUMBER, &sublevel)) &&
            cdb_take(row, "$") && take_number(row, LARGEST_NUMBER, block)) ||
           lack(row, "a level and a block");
}

bool cdb_take_name(struct cdb_row *row, struct cdb_variable *variable)
{
    bool has_scope = cdb_take(row, "G$") || cdb_take(row, "S$") ||
                     (cdb_take(row, "F") && cdb_take_word(row, '$', &variable->module)) ||
                     (cdb_take(row, "L") && cdb_take_word(row, '.', &variable->module) &&
                      cdb_take_word(row, '$', &variable->function));

    return (has_scope || lack(row, "a scope")) && cdb_take_word(row, '$', &variable->name) &&
           cdb_take_block(row, &variable->level, &variable->block);
}

/* DA3d is an array, DF a function, and any other D a pointer into one of sdcc's address spaces. */
static bool take_links(struct cdb_row *row, struct cdb_type *type, bool *has_function)
{
    while (cdb_take(row, "D")) {
        uint32_t length;
        int32_t link = CDB_POINTER;

        if (cdb_take(row, "A")) {
            if (!take_number(row, LARGEST_SIZE, &length) || !cdb_take(row, "d"))
                return lack(row, "an array's length of at most 64K");
            link = (int32_t)length;
        } else if (cdb_take(row, "F")) {
            *has_function = true;
        } else if (isupper((unsigned char)*row->rest)) {
            row->rest++;
        }
        if (!cdb_take(row, ","))
            return lack(row, "a comma in the type");
        if (*has_function)
            continue;
        if (type->link_count == CDB_DIMENSIONS)
            return lack(row, "a type of at most 12 arrays and pointers");
        type->links[type->link_count++] = link;
    }
    return true;
}

static bool take_bits(struct cdb_row *row, struct cdb_type *type)
{
    uint32_t first;
    uint32_t count;

    if (!take_number(row, 7, &first) || !cdb_take(row, "$") ||
        !take_number(row, WIDEST_FIELD, &count))
        return lack(row, "a bit field's place and width");
    type->base = CDB_BITS;
    type->first_bit = (uint8_t)first;
    type->bits = (uint8_t)count;
    type->base_size = (first + count + 7) / 8;
    return true;
}

static bool take_base(struct cdb_row *row, struct cdb_type *type)
{
    static const struct {
        const char *code;
        enum cdb_base base;
        uint32_t size;
    } bases[] = {
        {"SC:", CDB_INTEGER, 1},
        {"SS:", CDB_INTEGER, 2},
        {"SI:", CDB_INTEGER, 2},
        {"SL:", CDB_INTEGER, 4},
        {"SF:", CDB_FLOAT, 4},
        {":S", CDB_INTEGER, 1}, /* bool. As ":U" it is a bit field, whose place is not given */
    };
    const char *other;

    for (size_t i = 0; i < COUNT(bases); i++) {
        if (cdb_take(row, bases[i].code)) {
            type->base = bases[i].base;
            type->base_size = bases[i].size;
            return true;
        }
    }
    if (cdb_take(row, "ST")) {
        type->base = CDB_STRUCT;
        type->module = row->module;
        return cdb_take_word(row, ':', &type->tag);
    }
    return (!cdb_take(row, "SB") || take_bits(row, type)) && cdb_take_word(row, ':', &other);
}

static bool take_type(struct cdb_row *row, struct cdb_type *type, bool *is_function)
{
    bool has_function = false;

    if (!take_size(row, &type->size) || !take_links(row, type, &has_function) ||
        !take_base(row, type))
        return false;
    type->is_signed = cdb_take(row, "S");
    cdb_take(row, "U");
    if (has_function) {
        type->base = CDB_OPAQUE;
        type->base_size = 0;
    }
    *is_function = has_function && type->link_count == 0;
    return cdb_take(row, ")") || lack(row, "the end of the type");
}

static bool take_register(struct cdb_row *row, uint8_t *which)
{
    for (*which = 0; *which < CDB_REGISTERS; ++*which)
        if (cdb_take(row, register_names[*which]))
            return true;
    return lack(row, "one of the Z80's registers");
}

/* One that has not a register for each byte is as good as nowhere. */
static bool take_registers(struct cdb_row *row, struct cdb_variable *variable)
{
    size_t count = 0;

    if (!cdb_take(row, ",["))
        return lack(row, "a list of registers");
    while (!cdb_take(row, "]")) {
        if (count == CDB_REGISTER_BYTES)
            return lack(row, "the end of the registers");
        if (!cdb_take(row, ",") && !take_register(row, &variable->registers[count++]))
            return false;
    }
    variable->storage = count > 0 && count == variable->type.size ? CDB_IN_REGISTERS : CDB_NOWHERE;
    return true;
}

/* ,SPACE,ON_STACK,OFFSET */
static bool take_storage(struct cdb_row *row, struct cdb_variable *variable)
{
    const char *space;
    uint32_t on_stack;
    uint32_t offset;

    if (!cdb_take(row, ",") || !cdb_take_word(row, ',', &space) ||
        !take_number(row, 1, &on_stack) || !cdb_take(row, ","))
        return lack(row, "an address space");

    bool is_negative = cdb_take(row, "-");
    if (!take_number(row, LARGEST_SIZE, &offset))
        return lack(row, "an offset of at most 64K");
    variable->offset = is_negative ? -(int32_t)offset : (int32_t)offset;
    variable->address = CDB_NO_ADDRESS;
    variable->storage = on_stack ? CDB_ON_STACK : *space == 'I' ? CDB_AT_PORT : CDB_IN_MEMORY;
    return *space != 'R' || take_registers(row, variable);
}

bool cdb_take_variable(struct cdb_row *row, struct cdb_variable *variable, bool *is_function)
{
    if (!cdb_take_name(row, variable) || !take_type(row, &variable->type, is_function))
        return false;
    variable->is_spill =
        variable->function && variable->level == 0 && strncmp(variable->name, "sloc", 4) == 0;
    return *is_function || take_storage(row, variable);
}

bool cdb_take_member(struct cdb_row *row, struct cdb_member *member)
{
    struct cdb_variable variable = {0};
    bool is_function;

    if (!take_size(row, &member->offset) || !(cdb_take(row, "S:") || lack(row, "a member")) ||
        !cdb_take_variable(row, &variable, &is_function))
        return false;
    member->name = variable.name;
    member->type = variable.type;
    return cdb_take(row, ")") || lack(row, "the end of a member");
}

bool cdb_take_address(struct cdb_row *row, uint32_t *address)
{
    return (cdb_take(row, ":") && parse_hex(row->rest, address)) || lack(row, "an address");
}

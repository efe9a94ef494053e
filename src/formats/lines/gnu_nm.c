/* What GNU nm prints: "00001009 t sub1". It has no lines. */
#include <ctype.h>
#include <string.h>

#include "formats/lines/reader.h"

/* Leaves `*row` at the name. One that is undefined has blanks for its value. */
static bool take_symbol(const char **row, uint32_t *value, char *type)
{
    *value = 0;
    if (!(take_text(row, "        ") || take_hex(row, 8, value)) || !take_text(row, " "))
        return false;
    *type = **row;
    if (!*type || !strchr("AaBbCDdNRrTtUVvWw?", *type))
        return false;
    ++*row;
    return take_text(row, " ") && **row;
}

static bool read_symbols(struct reading *r)
{
    for (const char *row; (row = reading_row(r));) {
        uint32_t value;
        char type;

        if (!*row)
            continue;
        if (!take_symbol(&row, &value, &type))
            return reading_fail(r, "expected a value, a letter and a name");
        if (type == 'U')
            return reading_fail(r, "it is not linked, as %.40s has no address", row);
        if (*row == '.' || type == '?')
            continue; /* a section */
        if (toupper(type) == 'A' || starts_with(row, "__H") || starts_with(row, "__L"))
            reading_constant(r, row, value);
        else
            reading_label(r, row, value);
    }
    return true;
}

static bool owns(const char *row)
{
    uint32_t value;
    char type;

    return row[0] == '0' && take_symbol(&row, &value, &type) && type != 'U' &&
           !strpbrk(row, " \t\"(=");
}

const struct reader gnu_nm = {.owns = owns, .read = read_symbols};

/* sjasmplus's --sld. A row is "file|line|macro's file|macro's line|page|value|type|data". */
#include <string.h>

#include "formats/lines/reader.h"

enum field {
    FILE_NAME,
    LINE,
    VALUE = 5,
    TYPE,
    DATA,
    FIELDS
};

enum {
    LONGEST_STATEMENT = 16 /* as PUSH may have several operands */
};

/* Cut `text` into at most `most` parts, of which the last has the rest. Returns how many. */
static size_t split(char *text, char separator, char **parts, size_t most)
{
    size_t count = 1;

    parts[0] = text;
    for (; count < most && (text = strchr(text, separator)); count++) {
        *text++ = '\0';
        parts[count] = text;
    }
    return count;
}

/* "module,label,local,+flags" */
static void read_label(struct reading *r, char *data, uint32_t value)
{
    char *part[4];
    size_t count = split(data, ',', part, COUNT(part));
    const char *flags = count == COUNT(part) ? part[3] : "";
    struct bytes name = {0};

    if (strstr(flags, "+macro") || strstr(flags, "+module") || strstr(flags, "+endmod"))
        return;
    for (size_t i = 0; i < MIN(count, 3); i++)
        if (*part[i])
            bytes_printf(&name, "%s%s", name.size ? "." : "", part[i]);
    if (strstr(flags, "+equ") || strstr(flags, "+struct_def")) {
        reading_constant(r, bytes_text(&name), value);
    } else {
        reading_label(r, bytes_text(&name), value);
        reading_boundary(r, value);
    }
    bytes_free(&name);
}

static bool read_row(struct reading *r, char *row)
{
    char *field[FIELDS];
    uint32_t line, value;

    if (split(row, '|', field, FIELDS) < FIELDS ||
        !take_decimal(&(const char *){field[LINE]}, &line))
        return reading_fail(r, "expected a file, a line and six more fields");
    if (!take_decimal(&(const char *){field[VALUE]}, &value))
        return strcmp(field[TYPE], "T") != 0 || reading_fail(r, "expected an address");
    if (strcmp(field[TYPE], "L") == 0)
        read_label(r, field[DATA], value);
    if (strcmp(field[TYPE], "T") == 0)
        reading_mark(r, (struct mark){.from = {reading_source(r, field[FILE_NAME]), line},
                                      .address = value,
                                      .longest = LONGEST_STATEMENT});
    return true;
}

static bool read_sld(struct reading *r)
{
    for (char *row; (row = reading_row(r));)
        if (*row && *row != '|' && !read_row(r, row))
            return false;
    return true;
}

const struct reader sjasmplus_sld = {
    .heading = "|SLD.data.version|",
    .read = read_sld,
    .if_empty = "; sjasmplus needs a line such as \"DEVICE NOSLOT64K\" in the source",
};

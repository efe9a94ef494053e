/*
 * The .map of z88dk's assembler: "NAME = $1009 ; addr, local, , module, section, FILE:LINE".
 * With -debug, each line has a symbol of its own. The .sym is the same, but for a blank module.
 */
#include <string.h>

#include "formats/lines/reader.h"
#include "formats/lines/statement.h"

enum {
    MODULE_FIELD = 3,
    PLACE_FIELD = 5,
    LONGEST_CODE = 0x400, /* that a macro or a line of C is taken to make */
};

static const char *field(const char *comment, unsigned number)
{
    while (number-- > 0 && *comment) {
        comment += strcspn(comment, ",");
        comment += *comment == ',';
    }
    return comment + strspn(comment, " ");
}

/* C's place has more between the file and the line, as in "m.c::main::0::1:5". */
static void read_mark(struct reading *r, char *place, uint32_t address, bool is_c)
{
    char *colon = strrchr(place, ':');
    struct mark mark = {.address = address, .longest = LONGEST_CODE, .rank = is_c};

    if (!colon || !take_decimal(&(const char *){colon + 1}, &mark.from.line))
        return;
    *(strstr(place, "::") ? strstr(place, "::") : colon) = '\0';
    mark.from.source = reading_source(r, place);

    const char *line = is_c ? NULL : source_file_line(mark.from.source, mark.from.line);
    if (line) {
        struct statement s = statement_of(line);

        mark.is_data = statement_is_data(&s);
    }
    reading_mark(r, mark);
}

/* Where the comment starts, after its semicolon; or NULL. */
static const char *take_value(const char *row, uint32_t *value)
{
    row += strcspn(row, " =");
    row += strspn(row, " ");
    return take_text(&row, "= $") && take_hex(&row, 4, value) && take_text(&row, " ; ") ? row
                                                                                        : NULL;
}

static bool read_map(struct reading *r)
{
    if (!symbols_parse(&r->out->symbols, r->path, r->file->data, r->file->size, r->diag))
        return false;
    for (char *row; (row = reading_row(r));) {
        uint32_t value;
        const char *comment = take_value(row, &value);
        bool is_c = starts_with(row, "__C_LINE_");

        if (!comment)
            continue;
        if (starts_with(comment, "addr,") && *field(comment, MODULE_FIELD) == ',') {
            reading_warn(r, "it is not linked, so it has offsets for addresses; use the .map");
            break;
        }
        if (is_c || starts_with(row, "__ASM_LINE_"))
            read_mark(r, row + (field(comment, PLACE_FIELD) - row), value, is_c);
        else if (starts_with(row, "__") && (strstr(row, "_tail ") || strstr(row, "_head ")))
            reading_boundary(r, value);
    }
    return true;
}

static bool owns(const char *row)
{
    uint32_t value;
    const char *comment = take_value(row, &value);

    return comment && (starts_with(comment, "addr, ") || starts_with(comment, "const, ")) &&
           *field(comment, PLACE_FIELD);
}

const struct reader z88dk_map = {.owns = owns, .read = read_map};

/*
 * sjasmplus's --lst. A row has the line, a + for each include, the address, four bytes and the
 * source. The rows of a macro have the number of the line that calls it.
 */
#include <string.h>

#include "formats/lines/reader.h"
#include "formats/lines/statement.h"

enum {
    DEEPEST = 64,

    /* Counted from the end of the address. */
    BYTES_WIDTH = 12,
    EXPANSION_COLUMN = 13,
    SOURCE_COLUMN = 14,
};

struct listing {
    struct source_file *files[DEEPEST];
    size_t depth;
    bool is_data; /* the last statement */
};

static bool take_place(const char **row, uint32_t *line, uint32_t *address)
{
    if (!take_decimal(row, line))
        return false;
    *row += strspn(*row, "+ ");
    return take_hex(row, 4, address);
}

static bool read_row(struct reading *r, struct listing *l, const char *row)
{
    struct origin from = {l->files[l->depth - 1], 0};
    uint32_t address;

    if (!take_place(&row, &from.line, &address))
        return from.line == 0 || reading_fail(r, "expected an address"); /* else it is a message */

    size_t length = strlen(row);
    if (length == 0 || starts_with(row, " ~"))
        return true;
    if (length > SOURCE_COLUMN) {
        struct statement s = statement_of(row + SOURCE_COLUMN);

        l->is_data = statement_is_data(&s);
        if (!s.is_indented && row[EXPANSION_COLUMN] != '>')
            reading_label_of(r, &s, address);
    }
    reading_bytes(r, from, address, row + 1, MIN(length - 1, BYTES_WIDTH), l->is_data);
    return true;
}

static bool read_listing(struct reading *r)
{
    struct listing l = {0};

    for (const char *row; (row = reading_row(r));) {
        if (take_text(&row, "# file opened: ")) {
            if (l.depth == DEEPEST)
                return reading_fail(r, "too many files are open");
            l.files[l.depth++] = reading_source(r, row);
        } else if (l.depth > 0 && starts_with(row, "# file closed: ")) {
            l.depth--;
        } else if (l.depth > 0 && !read_row(r, &l, row)) {
            return false;
        }
    }
    if (l.depth > 0)
        reading_warn(r, "the listing is cut short");
    return true;
}

const struct reader sjasmplus_listing = {.heading = "# file opened: ", .read = read_listing};

/*
 * z80asm's --list: a row for each line, with no number. The rows of an include or a macro follow
 * the line that asks for them, and only their end is marked. So rows wait until such a mark, or
 * the end of their own file, tells whose they are.
 */
#include <stdlib.h>
#include <string.h>

#include "formats/lines/reader.h"
#include "formats/lines/statement.h"

enum {
    LONGEST_BRANCH = 200 /* of rows with no bytes, that is looked through */
};

struct row {
    unsigned number;
    uint32_t address, size;
    const char *bytes; /* up to a tab */
    struct statement statement;
    struct origin from;
    bool is_expanded;
    size_t call; /* the row that it is expanded from */
};

struct listing {
    struct reading *reading;
    struct row *rows;
    size_t *waiting; /* rows whose file or macro has not yet ended */
    size_t count, waiting_count, room;
};

/* "1002 cd 09 10<tabs>loop: call sub1". A string shows as "..", so the next row gives the size. */
static bool add_row(struct listing *l, const char *text)
{
    struct row row = {.number = l->reading->text.line};

    if (!take_hex(&text, 4, &row.address))
        return reading_fail(l->reading, "expected an address");
    if (l->count == l->room) {
        l->room = MAX(2 * l->room, 64);
        l->rows = reallocate(l->rows, l->room * sizeof *l->rows);
        l->waiting = reallocate(l->waiting, l->room * sizeof *l->waiting);
    }
    row.bytes = text + (*text == ' ');
    row.statement = statement_of(text + strcspn(text, "\t"));

    struct row *last = l->count > 0 ? &l->rows[l->count - 1] : NULL;
    if (last && last->statement.first.length > 0 && !statement_does(&last->statement, "org"))
        last->size = (uint16_t)(row.address - last->address);
    l->waiting[l->waiting_count++] = l->count;
    l->rows[l->count++] = row;
    return true;
}

static bool includes(const struct statement *s, const char *name)
{
    const char *operand = s->rest + (*s->rest != '\0'); /* after a quote of any kind */

    return statement_does(s, "include") && starts_with(operand, name);
}

static bool calls(const struct statement *s, const char *name)
{
    return word_is(s->has_colon ? s->second : s->first, name);
}

/* Where the waiting rows start that come after the last one for which `opens` holds; or 0. */
static size_t after_opening(const struct listing *l, const char *name,
                            bool (*opens)(const struct statement *, const char *))
{
    size_t start = l->waiting_count;

    while (start > 0 && !opens(&l->rows[l->waiting[start - 1]].statement, name))
        start--;
    return start;
}

static bool end_macro(struct listing *l, const char *name)
{
    size_t start = after_opening(l, name, calls);

    if (start == 0)
        return reading_fail(l->reading, "a macro ends that was not called");
    for (size_t i = start; i < l->waiting_count; i++) {
        l->rows[l->waiting[i]].is_expanded = true;
        l->rows[l->waiting[i]].call = l->waiting[start - 1];
    }
    l->waiting_count = start;
    return true;
}

static void end_file(struct listing *l, const char *name)
{
    struct source_file *source = reading_source(l->reading, name);
    size_t start = after_opening(l, name, includes);

    for (size_t i = start; i < l->waiting_count; i++)
        l->rows[l->waiting[i]].from = (struct origin){source, (uint32_t)(i - start + 1)};
    l->waiting_count = start;
}

static void add_spans(struct listing *l)
{
    for (struct row *row = l->rows; row < l->rows + l->count; row++) {
        bool is_data = statement_is_data(&row->statement);

        if (row->is_expanded)
            row->from = l->rows[row->call].from;
        l->reading->text.line = row->number;
        if (is_data)
            reading_span(l->reading, row->from, row->address, row->size, true);
        else
            reading_bytes(l->reading, row->from, row->address, row->bytes,
                          strcspn(row->bytes, "\t"), false);
    }
}

/* Lines that IF skips are listed like the rest. A label there has no bytes before its branch ends.
 */
static bool is_assembled(const struct listing *l, const struct row *row)
{
    const struct row *end = row + MIN(l->rows + l->count - row, LONGEST_BRANCH);

    for (; row < end && row->size == 0 && !statement_does(&row->statement, "if"); row++)
        if (statement_does(&row->statement, "else") || statement_does(&row->statement, "endif") ||
            (statement_does(&row->statement, "endm") && !row->is_expanded))
            return false;
    return true;
}

static void add_labels(struct listing *l)
{
    for (const struct row *row = l->rows; row < l->rows + l->count; row++)
        if (row->statement.has_colon && !row->is_expanded && is_assembled(l, row))
            reading_label_of(l->reading, &row->statement, row->address);
}

static bool read_listing(struct reading *r)
{
    struct listing l = {.reading = r};
    bool ok = true;

    for (const char *row; ok && (row = reading_row(r));) {
        if (take_text(&row, "# File "))
            reading_source(r, row);
        else if (take_text(&row, "# End of macro "))
            ok = end_macro(&l, row);
        else if (take_text(&row, "# End of file "))
            end_file(&l, row);
        else if (*row && *row != '#')
            ok = add_row(&l, row);
    }
    if (ok && (l.waiting_count != 1 || *l.rows[l.count - 1].bytes))
        ok = reading_fail(r, "the listing is cut short");
    if (ok) {
        add_spans(&l);
        add_labels(&l);
    }
    free(l.rows);
    free(l.waiting);
    return ok;
}

static bool owns(const char *row)
{
    uint32_t address;

    return starts_with(row, "# End of file ") ||
           (take_hex(&row, 4, &address) && starts_with(row, "\t\t\t"));
}

const struct reader z80asm_listing = {.heading = "# File ", .owns = owns, .read = read_listing};

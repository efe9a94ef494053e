/*
 * The listing of one module, as sdcc's linker rewrites it: address, bytes, [cycles], line and text,
 * in fixed columns. The lines are those of the C, if it was compiled; else of the assembler source.
 */
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "formats/lines/sdcc_comment.h"
#include "formats/lines/statement.h"

enum {
    BYTES_COLUMN = 13,
    CYCLES_COLUMN = 30,
    LINE_COLUMN = 34,
    TEXT_COLUMN = 40,
    DEEPEST = 16,
};

struct listing {
    struct origin files[DEEPEST]; /* that are open, each with the line last listed */
    size_t depth;
    bool is_compiled;
    struct origin c_line;
};

static bool address_of(const char *row, uint32_t *address)
{
    size_t blanks = strspn(row, " ");
    const char *digits = row + blanks;

    return blanks <= BYTES_COLUMN - sizeof "1000" &&
           take_hex(&digits, BYTES_COLUMN - 1 - blanks, address);
}

/* Nothing marks the end of an include, but that the numbers no longer follow on. */
static struct origin follow(struct listing *l, uint32_t line)
{
    struct origin *file = &l->files[l->depth - 1];

    while (l->depth > 1 && (line != file->line + 1 ||
                            (file->source->is_found && !source_file_line(file->source, line))))
        file = &l->files[--l->depth - 1];
    file->line = line;
    return *file;
}

static void enter_file(struct reading *r, struct listing *l, char *quoted)
{
    char *end = *quoted ? strchr(quoted + 1, *quoted) : NULL;

    if (end && l->depth < DEEPEST) {
        *end = '\0';
        l->files[l->depth++] = (struct origin){reading_source(r, quoted + 1), 0};
    }
}

static void read_row(struct reading *r, struct listing *l, char *row, uint32_t line)
{
    char *text = row + MIN(strlen(row), TEXT_COLUMN);
    struct statement s = statement_of(text);
    struct origin from = follow(l, line);
    struct origin comment = l->is_compiled ? sdcc_comment(r, text) : (struct origin){0};
    bool is_data = row[CYCLES_COLUMN] != '[';
    uint32_t address;

    l->is_compiled = l->is_compiled || starts_with(text, "; File Created by SDCC");
    if (comment.source)
        l->c_line = comment;
    if (statement_does(&s, "include"))
        enter_file(r, l, text + (s.rest - text));
    if (!address_of(row, &address))
        return;
    if (s.has_colon && s.first.length > 0 && s.first.start[0] != '$')
        reading_label_of(r, &s, address);
    if (l->is_compiled)
        from = is_data ? (struct origin){0} : l->c_line;
    else if (!from.source->is_found)
        from.source = NULL;
    reading_bytes(r, from, address, row + BYTES_COLUMN,
                  (is_data ? LINE_COLUMN : CYCLES_COLUMN) - BYTES_COLUMN, is_data);
}

/* The assembler's own listing looks the same, but marks what is yet to be relocated: "CDr00r00". */
static bool is_unlinked(const struct reading *r, const char *row)
{
    return strcasecmp(path_extension(r->path), ".lst") == 0 ||
           (row[CYCLES_COLUMN] == '[' && memchr(row, 'r', CYCLES_COLUMN));
}

static bool read_listing(struct reading *r)
{
    struct listing l = {.files = {{source_files_find_stem(&r->sources, r->path, r->path), 0}},
                        .depth = 1};

    for (char *row; (row = reading_row(r));) {
        uint32_t line;

        if (strlen(row) < LINE_COLUMN || !take_decimal(&(const char *){row + LINE_COLUMN}, &line))
            continue;
        if (is_unlinked(r, row))
            return diag_fail(r->diag,
                             "%s: it is not linked, so it has offsets for addresses; use the .cdb "
                             "or .noi, or the .rst that -Wl-u makes",
                             r->path);
        read_row(r, &l, row, line);
    }
    return true;
}

static bool owns(const char *row)
{
    uint32_t address;

    return address_of(row, &address) && strlen(row) > TEXT_COLUMN && row[CYCLES_COLUMN] == '[' &&
           row[LINE_COLUMN - 1] == ']';
}

const struct reader sdcc_listing = {.owns = owns, .read = read_listing};

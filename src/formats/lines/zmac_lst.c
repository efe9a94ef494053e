/*
 * zmac's listing. A row is "LINE: CYCLES<tab>ADDRESS  BYTES<tab>SOURCE", with "-" as the cycles of
 * data. "**** FILE ****" changes the file, and the symbols come at the end.
 */
#include <string.h>

#include "base/number.h"
#include "formats/lines/reader.h"
#include "formats/lines/statement.h"

enum {
    DEEPEST = 64
};

struct level {
    struct source_file *source;
    uint32_t last;    /* the line last listed */
    uint32_t surplus; /* lines of other files that have been numbered as its own */
};

struct listing {
    struct reading *reading;
    struct level levels[DEEPEST];
    size_t depth;
    struct level left; /* the file that has just ended; else zeros */

    /* For bytes that run on to the next row. */
    struct origin from;
    uint32_t address;
    bool is_data;
};

static void change_file(struct listing *l, char *name)
{
    char *end = strstr(name, " ****");

    if (end)
        *end = '\0';

    struct source_file *source = reading_source(l->reading, name);
    if (l->depth > 1 && l->levels[l->depth - 2].source == source)
        l->left = l->levels[--l->depth];
    else if (l->depth < DEEPEST)
        l->levels[l->depth++] = (struct level){.source = source};
}

/* A file's last line, if no line feed ends it, is listed and counted as a line of the one above. */
static struct origin origin_of(struct listing *l, uint32_t line, const char *text)
{
    struct level *level = &l->levels[l->depth - 1];
    struct level left = l->left;

    l->left = (struct level){0};
    if (left.source) {
        const char *unlisted = source_file_line(left.source, left.last + 1);

        if (unlisted && left.source->count == left.last + 1 && strcmp(unlisted, text) == 0) {
            level->surplus++;
            return (struct origin){left.source, left.last + 1};
        }
    }
    level->last = line - MIN(level->surplus, line);
    return (struct origin){level->source, level->last};
}

static void read_bytes(struct listing *l, const char *bytes)
{
    l->address +=
        reading_bytes(l->reading, l->from, l->address, bytes, strcspn(bytes, " \t"), l->is_data);
}

/* `row` starts after the line's number and its colon. */
static void read_line(struct listing *l, uint32_t line, const char *row)
{
    bool has_no_cycles = row[strspn(row, " ")] == '-';

    row += strcspn(row, "\t");
    if (!take_text(&row, "\t") || !take_hex(&row, 4, &l->address)) {
        l->from = origin_of(l, line, row + MIN(strspn(row, "\t"), 3));
        return;
    }

    const char *text = row + strcspn(row, "\t");
    struct statement s = statement_of(text + (*text == '\t'));
    l->from = origin_of(l, line, text + (*text == '\t'));
    l->is_data = has_no_cycles || statement_is_data(&s);
    if (take_text(&row, "  "))
        read_bytes(l, row);
}

/* "loop  1002  4098", or for a constant "COUNT  =03  3" */
static void read_symbols(struct reading *r)
{
    for (char *row; (row = reading_row(r));) {
        bool is_constant = strchr(row, '=');
        char *rest;
        const char *name = strtok_r(row, " \t=", &rest);
        const char *digits = strtok_r(NULL, " \t=", &rest);
        uint32_t value;

        if (digits && parse_hex(digits, &value))
            (is_constant ? reading_constant : reading_label)(r, name, value);
    }
}

/* The main file is named only on the way back from an include, and so last. */
static struct source_file *find_main_source(struct reading *r)
{
    const char *name = NULL;
    struct text text;

    text_open(&text, r->file->data, r->file->size);
    for (char *row, *end; (row = next_even_line(&text));) {
        if (starts_with(row, "**** ") && (end = strstr(row + strlen("**** "), " ****"))) {
            *end = '\0';
            name = row + strlen("**** ");
        }
    }

    struct source_file *source = name ? reading_source(r, name) : reading_main_source(r);
    text_close(&text);
    return source;
}

static bool read_listing(struct reading *r)
{
    struct listing l = {.reading = r, .levels = {{.source = find_main_source(r)}}, .depth = 1};

    for (char *row; (row = reading_row(r));) {
        const char *rest = row;
        uint32_t line = 0;

        if (take_decimal(&rest, &line) && take_text(&rest, ":"))
            read_line(&l, line, rest);
        else if (starts_with(row, "**** "))
            change_file(&l, row + strlen("**** "));
        else if (line > 0 && strcmp(rest, " errors") == 0)
            return reading_fail(r, "the assembly had errors");
        else if (starts_with(row, "Symbol Table:"))
            break;
        else if (row[0] == '\t')
            read_bytes(&l, row + strspn(row, "\t "));
    }
    read_symbols(r);
    return true;
}

static bool owns(const char *row)
{
    uint32_t number;

    if (!take_decimal(&row, &number) || !take_text(&row, ":"))
        return false;
    row += strspn(row, " -+0123456789");
    return take_text(&row, "\t") && take_hex(&row, 4, &number) && starts_with(row, "  ");
}

const struct reader zmac_listing = {.owns = owns, .read = read_listing};

#include "formats/lines/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/path.h"

enum {
    LONGEST_DECIMAL = 9
};

char *reading_row(struct reading *r)
{
    return next_even_line(&r->text);
}

bool reading_fail(struct reading *r, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *cause = format_string_v(format, args);
    va_end(args);
    diag_fail(r->diag, "%s:%u: %s", r->path, r->text.line, cause);
    free(cause);
    return false;
}

void reading_warn(struct reading *r, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *cause = format_string_v(format, args);
    va_end(args);
    diag_warn(r->diag, "%s:%u: %s", r->path, r->text.line, cause);
    free(cause);
}

struct source_file *reading_source(struct reading *r, const char *name)
{
    return source_files_find(&r->sources, r->path, name);
}

struct source_file *reading_main_source(struct reading *r)
{
    struct source_file *source = r->is_fresh
                                     ? reading_source(r, base_name(r->path))
                                     : source_files_find_stem(&r->sources, r->path, r->path);

    if (source->is_found)
        return source;
    diag_warn(r->diag, "%s: it gives no lines, as no source of the same stem was found", r->path);
    return NULL;
}

void reading_label(struct reading *r, const char *name, uint32_t value)
{
    symbols_append(&r->symbols, name, value, false);
}

void reading_constant(struct reading *r, const char *name, uint32_t value)
{
    symbols_append(&r->symbols, name, value, true);
}

void reading_label_of(struct reading *r, const struct statement *s, uint32_t address)
{
    if (s->first.length == 0 || statement_is_equate(s) || statement_does(s, "macro"))
        return;

    bool is_local = s->first.start[0] == '.' && r->scope.length > 0;
    if (!is_local)
        r->scope = s->first;

    char *name = format_string("%.*s%.*s", (int)r->scope.length, r->scope.start,
                               is_local ? (int)s->first.length : 0, s->first.start);
    reading_label(r, name, address);
    free(name);
}

void reading_span(struct reading *r, struct origin from, uint32_t address, uint32_t size,
                  bool is_data)
{
    struct lines *lines = &r->out->lines;

    if (!from.source || !from.source->path || from.line == 0 || size == 0 ||
        address >= PROGRAM_SPACE)
        return;
    if (!from.source->has_index) {
        from.source->index = lines_file(lines, from.source->path);
        from.source->has_index = true;
    }

    struct span span = {(uint16_t)address, MIN(size, PROGRAM_SPACE - address), from.source->index,
                        from.line, is_data};
    struct span *last = lines->count > 0 ? &lines->spans[lines->count - 1] : NULL;
    if (last && last->file == span.file && last->line == span.line &&
        last->address + last->size == address && (is_data || !last->is_data))
        last->size += span.size; /* data that follows code, as in SCAL, goes with it */
    else
        lines_add(lines, span);
}

static void note_byte(struct reading *r, uint32_t address, uint8_t byte, bool is_data)
{
    if (!r->out->code)
        r->out->code = allocate(sizeof *r->out->code);
    if (address < PROGRAM_SPACE) {
        r->out->code->data[address] = byte;
        r->out->code->row[address] = is_data ? 0 : r->text.line; /* data changes as it runs */
    }
}

uint32_t reading_bytes(struct reading *r, struct origin from, uint32_t address, const char *hex,
                       size_t length, bool is_data)
{
    const char *end = hex + length;
    uint32_t count = 0;

    for (uint32_t byte; hex + 2 <= end && take_hex(&hex, 2, &byte); hex += *hex == ' ')
        note_byte(r, address + count++, (uint8_t)byte, is_data);
    reading_span(r, from, address, count, is_data);
    return count;
}

void reading_mark(struct reading *r, struct mark mark)
{
    if (r->mark_count == r->mark_room) {
        r->mark_room = MAX(2 * r->mark_room, 64);
        r->marks = reallocate(r->marks, r->mark_room * sizeof mark);
    }
    mark.order = mark.by_line ? mark.from.line : r->mark_count;
    r->marks[r->mark_count++] = mark;
}

void reading_boundary(struct reading *r, uint32_t address)
{
    reading_mark(r, (struct mark){.address = address});
}

static int by_address(const void *one, const void *other)
{
    const struct mark *a = one;
    const struct mark *b = other;

    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    if (!a->from.source != !b->from.source)
        return a->from.source ? 1 : -1;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void make_spans_of_marks(struct reading *r)
{
    if (r->mark_count > 0)
        qsort(r->marks, r->mark_count, sizeof *r->marks, by_address);
    for (size_t i = 0; i < r->mark_count; i++) {
        const struct mark *mark = &r->marks[i];
        uint32_t gap = i + 1 < r->mark_count ? mark[1].address - mark->address : UINT32_MAX;

        reading_span(r, mark->from, mark->address, gap <= mark->longest ? gap : 1, mark->is_data);
    }
}

void reading_finish(struct reading *r)
{
    make_spans_of_marks(r);
    lines_finish(&r->out->lines);
    symbols_merge(&r->out->symbols, &r->symbols);
    symbols_free(&r->symbols);
    source_files_free(&r->sources);
    text_close(&r->text);
    free(r->marks);
}

bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool take_text(const char **text, const char *start)
{
    if (!starts_with(*text, start))
        return false;
    *text += strlen(start);
    return true;
}

bool take_hex(const char **text, size_t digits, uint32_t *value)
{
    uint32_t sum = 0;

    for (size_t i = 0; i < digits; i++) {
        int digit = hex_digit((*text)[i]);

        if (digit < 0)
            return false;
        sum = sum << 4 | (uint32_t)digit;
    }
    *text += digits;
    *value = sum;
    return true;
}

bool take_decimal(const char **text, uint32_t *value)
{
    const char *start = *text + strspn(*text, " ");
    uint32_t sum = 0;
    size_t digits = 0;

    while (isdigit((unsigned char)start[digits]))
        sum = 10 * sum + (uint32_t)(start[digits++] - '0');
    if (digits == 0 || digits > LONGEST_DECIMAL)
        return false;
    *text = start + digits;
    *value = sum;
    return true;
}

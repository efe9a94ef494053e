#include "formats/program/basic_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_proof.h"
#include "formats/program/basic_token.h"
#include "formats/program/skipped.h"

struct parser {
    const char *name;
    struct diag *diag;
    unsigned line; /* of the file */

    struct bytes entries; /* of struct listed_line */
    bool has_numbered;
    struct bytes tokens;
    bool unsorted;
    bool has_tail;
    struct bytes tail;

    struct skipped unnumbered;
    bool told_of_unknown;
};

static bool take_tokens(struct parser *p, uint32_t number, const char *text)
{
    struct basic_context context = {0};

    while (*text) {
        const char *start = text;
        int byte = basic_take_token(&text, context);

        if (byte == TOKEN_CONTROL)
            return diag_fail(p->diag,
                             "the control code %02X has to be written as " ESCAPE_OPEN
                             "%02X" ESCAPE_CLOSE,
                             *start, *start);
        if (byte == TOKEN_BAD_ESCAPE)
            return diag_fail(p->diag, "expected a byte from 01 to FF between " ESCAPE_OPEN
                                      " and " ESCAPE_CLOSE);
        if (byte == TOKEN_MISPLACED)
            return diag_fail(
                p->diag, "%.*s is a graphics character, which outside quotes would be a keyword",
                (int)(text - start), start);
        if (byte == TOKEN_UNKNOWN && !p->told_of_unknown)
            diag_warn(p->diag,
                      "%s: BASIC line %u: there is no key for U+%04X; all such are typed as ?",
                      p->name, number, utf8_next(&start));
        p->told_of_unknown |= byte == TOKEN_UNKNOWN;
        if (byte == TOKEN_UNKNOWN)
            byte = basic_take_token(&(const char *){"?"}, context);
        if (byte != TOKEN_NOTHING) {
            bytes_push(&p->tokens, (uint8_t)byte);
            basic_context_pass(&context, (uint8_t)byte);
        }
    }
    return true;
}

/* BASIC takes no notice of blanks within a number. */
static bool take_numbered(struct parser *p, const char *line)
{
    uint32_t highest = p->unsorted ? UINT16_MAX : BASIC_LAST_LINE;
    uint32_t number = 0;
    struct listed_line entry = {.place = p->line, .text = line, .is_numbered = true};

    for (const char *next = line; *line; line = next) {
        uint32_t c = utf8_next(&next);

        if (c >= '0' && c <= '9')
            number = MIN(number * 10 + c - '0', highest + 1);
        else if (c != ' ' && c != '\t' && c != NO_BREAK_SPACE)
            break;
    }
    if (number > highest)
        return diag_fail(p->diag, "the highest line number is %u", highest);

    entry.number = (uint16_t)number;
    entry.deletes = !*line;
    entry.start = p->tokens.size;
    p->has_numbered = true;

    bool ok = take_tokens(p, number, line);
    entry.size = p->tokens.size - entry.start;
    bytes_append(&p->entries, &entry, sizeof entry);
    return ok;
}

static bool take_tail(struct parser *p, char *text)
{
    uint32_t byte;
    char *rest;

    p->has_tail = true;
    for (char *word = strtok_r(text, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest)) {
        if (strlen(word) != 2 || !parse_hex(word, &byte))
            return diag_fail(p->diag, "expected a byte of two hex digits, found \"%.20s\"", word);
        bytes_push(&p->tail, (uint8_t)byte);
    }
    return true;
}

static void skip_line(struct parser *p, const char *line)
{
    struct listed_line entry = {.place = p->line, .text = line};

    bytes_append(&p->entries, &entry, sizeof entry);
    skipped_add(&p->unnumbered, p->line);
}

static bool take_line(struct parser *p, char *line)
{
    if (isdigit((uint8_t)*line))
        return take_numbered(p, line);
    if (strncmp(line, TAIL_MARK, strlen(TAIL_MARK)) == 0)
        return take_tail(p, line + strlen(TAIL_MARK));
    if (strcmp(line, UNSORTED_MARK) == 0)
        p->unsorted = true;
    else if (*line)
        skip_line(p, line);
    return true;
}

/* Of those with one number, the last in the file comes last. */
static int by_number(const void *one, const void *other)
{
    const struct listed_line *a = one;
    const struct listed_line *b = other;

    return a->number != b->number ? a->number - b->number : (int)a->place - (int)b->place;
}

static void assemble(const struct parser *p, const struct basic_listing *listing,
                     struct bytes *text)
{
    struct listed_line *entries = allocate(listing->count * sizeof *entries);
    size_t count = 0;

    for (size_t i = 0; i < listing->count; i++)
        if (listing->lines[i].is_numbered)
            entries[count++] = listing->lines[i];
    if (!p->unsorted)
        qsort(entries, count, sizeof *entries, by_number);
    for (const struct listed_line *e = entries; e < entries + count; e++) {
        bool replaced = !p->unsorted && e + 1 < entries + count && e[1].number == e->number;

        if (!replaced && !e->deletes)
            basic_append_line(text,
                              (struct basic_line){e->number, listing->tokens + e->start, e->size});
    }
    if (p->has_tail)
        bytes_append(text, p->tail.data, p->tail.size);
    else
        bytes_append(text, "\0\0", BASIC_LINK);
    free(entries);
}

bool basic_text_parse(const char *name, const struct bytes *file, struct bytes *text,
                      struct diag *diag)
{
    struct parser p = {.name = name, .diag = diag};
    struct text lines;
    bool ok = true;

    text_open(&lines, file->data, file->size);
    for (char *line; ok && (line = text_next_line(&lines));) {
        p.line = lines.line;
        ok = take_line(&p, text_trim(line)) || diag_prefix(diag, "%s:%u", name, p.line);
    }
    ok = ok && (p.has_numbered || diag_fail(diag, "%s: it has no numbered lines", name));
    if (ok) {
        struct basic_listing listing = {
            .name = name,
            .lines = (const void *)p.entries.data,
            .count = p.entries.size / sizeof(struct listed_line),
            .tokens = (const uint8_t *)bytes_text(&p.tokens),
            .unsorted = p.unsorted,
        };

        assemble(&p, &listing, text);
        skipped_warn(&p.unnumbered, name, "has no line number", diag);
        basic_proof_read(&listing, diag);
    }
    text_close(&lines);
    bytes_free(&p.entries);
    bytes_free(&p.tokens);
    bytes_free(&p.tail);
    return ok;
}

#include "formats/program/basic_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_token.h"
#include "formats/program/skipped.h"

/* A line as it was read. Its tokens are in the parser's `tokens`. */
struct entry {
    uint16_t number;
    bool deletes;
    unsigned line; /* of the file */
    size_t start, size;
};

struct parser {
    const char *name;
    struct diag *diag;
    unsigned line; /* of the file */

    struct bytes entries; /* of struct entry */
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

    for (const char *next = line; *line; line = next) {
        uint32_t c = utf8_next(&next);

        if (c >= '0' && c <= '9')
            number = MIN(number * 10 + c - '0', highest + 1);
        else if (c != ' ' && c != '\t' && c != NO_BREAK_SPACE)
            break;
    }
    if (number > highest)
        return diag_fail(p->diag, "the highest line number is %u", highest);

    struct entry entry = {(uint16_t)number, !*line, p->line, p->tokens.size, 0};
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

static bool take_line(struct parser *p, char *line)
{
    if (isdigit((uint8_t)*line))
        return take_numbered(p, line);
    if (strncmp(line, TAIL_MARK, strlen(TAIL_MARK)) == 0)
        return take_tail(p, line + strlen(TAIL_MARK));
    if (strcmp(line, UNSORTED_MARK) == 0)
        p->unsorted = true;
    else if (*line)
        skipped_add(&p->unnumbered, p->line);
    return true;
}

/* Of those with one number, the last in the file comes last. */
static int by_number(const void *one, const void *other)
{
    const struct entry *a = one;
    const struct entry *b = other;

    return a->number != b->number ? a->number - b->number : (int)a->line - (int)b->line;
}

static void assemble(const struct parser *p, struct bytes *text)
{
    size_t count = p->entries.size / sizeof(struct entry);
    struct entry *entries =
        memcpy(allocate(p->entries.size), bytes_text(&p->entries), p->entries.size);

    if (!p->unsorted)
        qsort(entries, count, sizeof *entries, by_number);
    for (const struct entry *e = entries; e < entries + count; e++) {
        bool replaced = !p->unsorted && e + 1 < entries + count && e[1].number == e->number;

        if (!replaced && !e->deletes)
            basic_append_line(
                text, (struct basic_line){
                          e->number, (const uint8_t *)bytes_text(&p->tokens) + e->start, e->size});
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
    ok = ok && (p.entries.size > 0 || diag_fail(diag, "%s: it has no numbered lines", name));
    if (ok) {
        assemble(&p, text);
        skipped_warn(&p.unnumbered, name, "has no line number", diag);
    }
    text_close(&lines);
    bytes_free(&p.entries);
    bytes_free(&p.tokens);
    bytes_free(&p.tail);
    return ok;
}

#include "formats/program/basic_proof.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/program/basic_reference.h"

#define DIGITS     "0123456789"
#define LOOKALIKES "OoQIiLl|!ZSB"

enum {
    MOST_WARNINGS = 20,
    LONGEST_NUMBER = 5,
    LONG_LINE = 32, /* no screen or column is narrower */
};

struct proof {
    const struct basic_listing *listing;
    const struct listed_line **latest; /* for each number, the last line so far that has it */
    const struct listed_line **final;  /* and the last in the file */
    unsigned warnings;
    struct diag *diag;
};

/* `text` is freed. */
static void warn(struct proof *p, const struct listed_line *line, char *text)
{
    if (++p->warnings <= MOST_WARNINGS)
        diag_warn(p->diag, "%s:%u: %s", p->listing->name, line->place, text);
    free(text);
}

static struct basic_line tokens_of(const struct proof *p, const struct listed_line *line)
{
    return (struct basic_line){line->number, p->listing->tokens + line->start, line->size};
}

static bool is_one_of(uint8_t byte, const char *set)
{
    return byte != 0 && strchr(set, byte);
}

static bool is_name_part(uint8_t byte)
{
    return (byte >= 'A' && byte <= 'Z') || is_one_of(byte, DIGITS "$ ");
}

/* It starts with a statement's keyword, or with a variable that is given a value. */
static bool is_statement(struct basic_line line)
{
    uint8_t first = basic_byte_at(line, 0);
    size_t at = 0;

    if (first < 'A' || first > 'Z')
        return first == ':' || first == ' ' || (first >= KEYWORD_END && first <= KEYWORD_NEW);
    while (is_name_part(basic_byte_at(line, at)))
        at++;
    if (basic_byte_at(line, at) == '(')
        return memchr(line.tokens, KEYWORD_EQUALS, line.size) != NULL;
    return basic_byte_at(line, at) == KEYWORD_EQUALS;
}

/* The length of the number that starts the line, if it has letters for digits; or else 0. */
static size_t misread_length(const struct proof *p, const struct listed_line *line)
{
    size_t digits = strspn(line->text, DIGITS);
    size_t length = strspn(line->text, DIGITS LOOKALIKES);
    const char *gap = line->text + length;
    const char *rest = gap + strspn(gap, " \t");
    struct basic_line tokens = tokens_of(p, line);

    if (length == digits || length > LONGEST_NUMBER || !(isalpha((uint8_t)*rest) || *rest == '?'))
        return 0;
    if (!line->is_numbered)
        return strcspn(line->text, DIGITS) < length ||
                       (rest > gap && length > 1 && strspn(line->text, "lIO") == length)
                   ? length
                   : 0;
    if (basic_byte_at(tokens, 0) >= KEYWORD_END) /* as in 10IF */
        return 0;
    if (rest > gap)
        return length;

    /* With no blank after it, a keyword tells it from a variable, and may start with a lookalike.
     */
    size_t letters = 0;
    while (is_one_of(basic_byte_at(tokens, letters), DIGITS LOOKALIKES))
        letters++;

    uint8_t next = basic_byte_at(tokens, letters);
    return next >= KEYWORD_END && next <= KEYWORD_NEW ? digits + letters : 0;
}

static bool check_misread(struct proof *p, const struct listed_line *line)
{
    int length = (int)misread_length(p, line);

    if (length > 0 && line->is_numbered)
        warn(p, line,
             format_string("\"%.*s\" seems to have a letter for a digit, and became line %u",
                           length, line->text, line->number));
    else if (length > 0)
        warn(p, line,
             format_string("\"%.*s\" seems to be a line number with a letter for a digit", length,
                           line->text));
    return length > 0;
}

/* Nothing could end as it does: in a comma, an open bracket, an operator, THEN or GOTO. */
static bool breaks_off(struct basic_line line)
{
    struct basic_context context = {0};
    uint8_t last = basic_byte_at(line, line.size - 1);

    for (size_t at = 0; at < line.size; at++)
        basic_context_pass(&context, line.tokens[at]);
    if (context.quoted || context.in_remark)
        return false;
    return last == ',' || last == '(' || last == KEYWORD_GOTO || last == KEYWORD_GOSUB ||
           (last > KEYWORD_NEW && basic_keyword(last));
}

static bool has_open_quote(struct basic_line line)
{
    bool open = false;

    for (size_t at = 0; at < line.size; at++)
        open ^= line.tokens[at] == '"';
    return open;
}

/* Its number is not between those of its neighbours. */
static bool is_out_of_order(const struct proof *p, const struct listed_line *line)
{
    const struct listed_line *end = p->listing->lines + p->listing->count;

    return !p->listing->unsorted &&
           ((line > p->listing->lines && line[-1].is_numbered && line[-1].number >= line->number) ||
            (line + 1 < end && line[1].is_numbered && line[1].number <= line->number));
}

/* What a captured screen has after the listing. */
static bool is_dialogue(const char *text)
{
    return strcasecmp(text, "RUN") == 0 || strcasecmp(text, "OK") == 0;
}

static bool is_wrapped(const struct proof *p, const struct listed_line *line)
{
    if (line == p->listing->lines || !line[-1].is_numbered || line[-1].place + 1 != line->place)
        return false;

    struct basic_line before = tokens_of(p, line - 1);
    struct basic_line tokens = tokens_of(p, line);
    bool may_go_on =
        strlen(line[-1].text) >= LONG_LINE || breaks_off(before) || has_open_quote(before);

    if (!line->is_numbered)
        return may_go_on && !is_dialogue(line->text);
    if (is_statement(tokens) && tokens.tokens[0] != ':')
        return false;
    if (is_one_of(basic_byte_at(tokens, 0), ",;)"))
        return true;
    return is_out_of_order(p, line) && may_go_on;
}

static bool check_wrapped(struct proof *p, const struct listed_line *line)
{
    if (!is_wrapped(p, line))
        return false;
    if (line->is_numbered)
        warn(p, line,
             format_string("this seems to be the wrapped end of line %u, but %s line %u",
                           line[-1].number, line->deletes ? "deletes any" : "became",
                           line->number));
    else
        warn(p, line,
             format_string("this seems to be the wrapped end of line %u", line[-1].number));
    return true;
}

/* An add-on's statement is none of BASIC's either, so it takes a further sign. */
static void check_title(struct proof *p, const struct listed_line *line)
{
    uint8_t after_number = (uint8_t)line->text[strspn(line->text, DIGITS)];
    bool is_first = line == p->listing->lines || !line[-1].is_numbered;

    if (line->size == 0 || is_statement(tokens_of(p, line)))
        return;
    if (!isgraph(after_number) && !is_out_of_order(p, line) &&
        !(is_first && !strpbrk(line->text, ",\"")))
        return;
    warn(p, line,
         format_string("this seems to be a title and no statement, but became line %u",
                       line->number));
}

static void check_repeat(struct proof *p, const struct listed_line *line)
{
    const struct listed_line *earlier = p->latest[line->number];

    if (earlier && !earlier->deletes && !p->listing->unsorted)
        warn(p, line,
             format_string("the number %u is repeated, so this %s line %u of the file",
                           line->number, line->deletes ? "deletes" : "replaces", earlier->place));
    p->latest[line->number] = line;
}

/* The end of a reference that has letters for digits; or else 0. */
static size_t misread_end(struct basic_line line, struct line_reference reference)
{
    size_t end = reference.end;

    while (is_one_of(basic_byte_at(line, end), DIGITS LOOKALIKES))
        end++;

    uint8_t next = basic_byte_at(line, basic_skip_blanks(line, end));
    bool stands_alone = next == 0 || next == ':' || next == ',';

    return end > reference.end && end - reference.start <= LONGEST_NUMBER && stands_alone ? end : 0;
}

static void check_reference(struct proof *p, const struct listed_line *line,
                            struct line_reference reference)
{
    struct basic_line tokens = tokens_of(p, line);
    const struct listed_line *target =
        reference.number <= UINT16_MAX ? p->final[reference.number] : NULL;
    bool needs_line = reference.kind == REFERENCE_JUMP || reference.kind == REFERENCE_FIND;
    size_t end = misread_end(tokens, reference);

    if (end > 0)
        warn(p, line,
             format_string("%s %.*s seems to have a letter for a digit", reference.keyword,
                           (int)(end - reference.start),
                           (const char *)tokens.tokens + reference.start));
    else if (!needs_line || (target && !target->deletes))
        return;
    else if (reference.start == reference.end)
        warn(p, line, format_string("%s has no line number", reference.keyword));
    else
        warn(p, line,
             format_string("there is no line for %s %u", reference.keyword, reference.number));
}

static void check_line(struct proof *p, const struct listed_line *line)
{
    struct reference_scan scan = {.line = tokens_of(p, line)};
    struct line_reference reference;
    bool is_explained = check_misread(p, line) || check_wrapped(p, line);

    if (!line->is_numbered)
        return;
    if (!is_explained)
        check_title(p, line);
    check_repeat(p, line);
    if (p->listing->unsorted || p->final[line->number] == line)
        while (basic_next_reference(&scan, &reference))
            check_reference(p, line, reference);
}

void basic_proof_read(const struct basic_listing *listing, struct diag *diag)
{
    size_t table_size = (UINT16_MAX + 1) * sizeof(const struct listed_line *);
    struct proof p = {listing, allocate(table_size), allocate(table_size), 0, diag};

    for (size_t i = 0; i < listing->count; i++)
        if (listing->lines[i].is_numbered)
            p.final[listing->lines[i].number] = &listing->lines[i];
    for (size_t i = 0; i < listing->count; i++)
        check_line(&p, &listing->lines[i]);
    if (p.warnings > MOST_WARNINGS)
        diag_warn(diag, "%s: there are %u such warnings in all", listing->name, p.warnings);
    free(p.latest);
    free(p.final);
}

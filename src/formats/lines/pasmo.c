/*
 * What "pasmo -d" prints. It has no line numbers, no source text and no name for the main file:
 * only a row or more for each statement that is assembled. So the source is walked beside it, and
 * every label and operation is checked on the way.
 */
#include <string.h>
#include <strings.h>

#include "formats/lines/reader.h"
#include "formats/lines/statement.h"

enum {
    DEEPEST = 64,
    NAME_WIDTH = 16,
};

/* A file that is being walked, or the body of a REPT or an IRP in one. */
struct level {
    struct source_file *source;
    uint32_t next;       /* the line to be looked at next */
    uint32_t first, end; /* of a body: its first line and its ENDM. 0 for a file */
};

struct walk {
    struct reading *reading;
    struct level levels[DEEPEST];
    size_t depth;          /* 0 once the way is lost: then only symbols are read */
    unsigned macros;       /* that are being expanded */
    unsigned unread_files; /* being included, of which the outermost was not found */

    struct origin from; /* of the last statement */
    bool is_data;
    bool label_follows; /* as ORG's is listed after it */
};

static struct level *top(struct walk *w)
{
    return &w->levels[w->depth - 1];
}

static bool is_walking(const struct walk *w)
{
    return w->depth > 0 && w->macros == 0 && w->unread_files == 0;
}

static bool lose_way(struct walk *w)
{
    const struct level *level = top(w);

    reading_warn(w->reading, "it does not match %s:%u, and gives no lines from there on",
                 level->source->path, MIN(level->next, MAX(level->source->count, 1)));
    w->depth = 0;
    w->from = (struct origin){0};
    return false;
}

/* Come to the next line that makes a row. At the end of a file there is none. */
static bool find_statement(struct level *level, struct statement *s)
{
    for (const char *line; (line = source_file_line(level->source, level->next)); level->next++) {
        *s = statement_of(line);
        if (s->first.length > 0 && !word_is(s->first, ".warning"))
            return true;
    }
    return false;
}

/* The same, but round again at the end of a body. */
static bool peek(struct level *level, struct statement *s)
{
    if (find_statement(level, s) && level->next == level->end)
        level->next = level->first;
    return find_statement(level, s);
}

static bool is_operation(const struct statement *s, const char *operation)
{
    static const char *const other_names[][2] = {
        {"DEFB", "db"}, {"DEFB", "defm"}, {"DEFW", "dw"}, {"DEFS", "ds"}};

    for (size_t i = 0; i < COUNT(other_names); i++)
        if (strcmp(operation, other_names[i][0]) == 0 && statement_does(s, other_names[i][1]))
            return true;
    return statement_does(s, operation);
}

/* Pass the next statement, which has to be that operation, unless an IRP may have given it. */
static bool pass(struct walk *w, const char *operation, struct statement *s)
{
    struct level *level = top(w);

    if (!peek(level, s) || !(is_operation(s, operation) || level->end))
        return lose_way(w);
    w->from = (struct origin){level->source, level->next++};
    return true;
}

/* In a name, pasmo passes over any dollar sign. */
static bool is_label(struct word word, const char *name)
{
    for (size_t i = 0; i < word.length; i++)
        if (word.start[i] != '$' && strncasecmp(&word.start[i], name++, 1) != 0)
            return false;
    return !*name;
}

static void pass_label(struct walk *w, const char *name)
{
    struct statement s;

    if (w->label_follows)
        w->label_follows = false;
    else if (!peek(top(w), &s) || !(is_label(s.first, name) || top(w)->end))
        lose_way(w);
    else if (s.second.length == 0 || word_is(s.second, ".warning"))
        top(w)->next++;
}

static bool opens_body(const struct statement *s)
{
    return statement_does(s, "macro") || statement_does(s, "rept") || statement_does(s, "irp");
}

/* Pass a body and its ENDM. */
static bool skip_body(struct walk *w)
{
    struct statement s;

    for (unsigned open = 1; open > 0; top(w)->next++) {
        if (!find_statement(top(w), &s))
            return lose_way(w);
        open += opens_body(&s);
        open -= statement_does(&s, "endm");
    }
    return true;
}

/* Come to the ELSE or ENDIF at which assembly goes on. */
static void skip_branch(struct walk *w)
{
    struct statement s;

    for (unsigned open = 1; find_statement(top(w), &s); top(w)->next++) {
        open +=
            statement_does(&s, "if") || statement_does(&s, "ifdef") || statement_does(&s, "ifndef");
        open -= statement_does(&s, "endif");
        if (open == 0 || (open == 1 && statement_does(&s, "else")))
            return;
    }
    lose_way(w);
}

static void enter(struct walk *w, struct level level)
{
    if (w->depth == DEEPEST)
        lose_way(w);
    else
        w->levels[w->depth++] = level;
}

static void enter_body(struct walk *w, bool is_assembled)
{
    uint32_t first = top(w)->next;

    if (skip_body(w) && is_assembled)
        enter(w, (struct level){top(w)->source, first, first, top(w)->next - 1});
}

static void enter_file(struct walk *w, const char *name)
{
    struct source_file *source = reading_source(w->reading, name);

    if (source->is_found) {
        enter(w, (struct level){.source = source, .next = 1});
        return;
    }
    reading_warn(w->reading, "%s was not found, so it has no lines", name);
    w->unread_files = 1;
    w->from = (struct origin){0};
}

static void leave(struct walk *w, bool is_body)
{
    struct statement s;

    if (w->depth == 1 || is_body != (top(w)->end > 0) || (!is_body && peek(top(w), &s)))
        lose_way(w);
    else
        w->depth--;
}

/* `text` is a statement as pasmo rewrites it, such as "LD B, 03" or "IF (false)". */
static void follow_operation(struct walk *w, const char *text)
{
    char operation[sizeof "INCLUDE"] = "";
    struct statement s;

    memcpy(operation, text, MIN(strcspn(text, " "), sizeof operation - 1));
    if (starts_with(text, "End of INCLUDE"))
        leave(w, false);
    else if (strcmp(operation, "ENDM") == 0 || strcmp(operation, "EXITM") == 0)
        leave(w, true);
    else if (!pass(w, operation, &s))
        return;
    else if (take_text(&text, "INCLUDE "))
        enter_file(w, text);
    else if (strcmp(operation, "REPT") == 0 || strcmp(operation, "IRP") == 0)
        enter_body(w, strcmp(text, "REPT 0") != 0);
    else if (strstr(text, " (false)"))
        skip_branch(w);
    else if (strcmp(operation, "ORG") == 0)
        w->label_follows = word_is(s.second, "org");
}

static void read_operation(struct walk *w, const char *text)
{
    if (is_walking(w))
        follow_operation(w, text);
    else if (w->unread_files > 0 && starts_with(text, "INCLUDE "))
        w->unread_files++;
    else if (w->unread_files > 0 && starts_with(text, "End of INCLUDE"))
        w->unread_files--;
}

/* "1002:<tabs>label loop", "1002:CD0910<tab>CALL 1009", or more bytes, as "1011:4F2C204E" */
static bool read_addressed(struct walk *w, uint32_t address, const char *bytes)
{
    size_t length = strcspn(bytes, "\t ");
    const char *text = bytes + length + strspn(bytes + length, "\t ");
    bool is_local = take_text(&text, "local ");

    if (take_text(&text, "label ")) {
        if (!is_local || w->macros == 0)
            reading_label(w->reading, text, address);
        if (is_walking(w))
            pass_label(w, text);
        return true;
    }
    if (*text) {
        w->is_data = starts_with(text, "DEF");
        read_operation(w, text);
    }
    return 2 * reading_bytes(w->reading, w->from, address, bytes, length, w->is_data) == length ||
           reading_fail(w->reading, "expected bytes in hex");
}

/* "COUNT<tabs>EQU 0003". After a long name there is a space. */
static bool is_equate(const char *row)
{
    size_t length = strcspn(row, " \t");
    uint32_t value;

    if (row[length] != '\t' && length < NAME_WIDTH)
        return false;
    row += length;
    row += strspn(row, " \t");
    return (take_text(&row, "EQU ") || take_text(&row, "DEFL ")) && take_hex(&row, 4, &value) &&
           !*row;
}

static void read_equate(struct walk *w, char *row)
{
    char *gap = row + strcspn(row, " \t");
    const char *text = gap + strspn(gap, " \t");
    const char *digits = text;
    uint32_t value;

    *gap = '\0';
    if (take_text(&digits, "EQU ") && take_hex(&digits, 4, &value))
        reading_constant(w->reading, row, value);
    read_operation(w, text);
}

static void read_macro_row(struct walk *w, const char *row)
{
    struct statement s;

    if (take_text(&row, "Expanding MACRO ")) {
        if (is_walking(w) && peek(top(w), &s) &&
            (is_label(s.first, row) || is_label(s.second, row)))
            w->from = (struct origin){top(w)->source, top(w)->next++};
        else if (is_walking(w))
            pass(w, row, &s);
        w->macros++;
    } else if (starts_with(row, "End of MACRO ") && w->macros > 0) {
        w->macros--;
    } else if (starts_with(row, "Defining MACRO ") && is_walking(w) && pass(w, "macro", &s)) {
        skip_body(w);
    }
}

/* A line that is skipped starts "- ". One that is expanded is echoed first, with no tab. */
static bool read_row(struct walk *w, char *row)
{
    const char *rest = row;
    uint32_t address;

    if (take_hex(&rest, 4, &address) && take_text(&rest, ":"))
        return read_addressed(w, address, rest);
    if (row[0] == '\t')
        read_operation(w, row + strspn(row, "\t"));
    else if (is_equate(row))
        read_equate(w, row);
    else
        read_macro_row(w, row);
    return true;
}

static bool owns(const char *row)
{
    uint32_t value;

    if (!take_hex(&row, 4, &value) || !take_text(&row, ":"))
        return false;
    if (starts_with(row, "\t\tlabel "))
        return true;

    size_t digits = strspn(row, "0123456789ABCDEF");
    return digits >= 2 && digits % 2 == 0 && row[digits] == '\t' &&
           strspn(row + digits + strspn(row + digits, "\t"), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") >= 2;
}

static bool read_listing(struct reading *r)
{
    struct walk w = {.reading = r};
    struct source_file *source = reading_main_source(r);
    bool is_whole = false;

    if (source)
        enter(&w, (struct level){.source = source, .next = 1});
    for (char *row; (row = reading_row(r));) {
        is_whole = is_whole || starts_with(row, "Emiting ");
        if (!read_row(&w, row))
            return false;
    }
    if (!is_whole)
        reading_warn(r, "the listing is cut short");
    return true;
}

const struct reader pasmo_listing = {.owns = owns, .read = read_listing};

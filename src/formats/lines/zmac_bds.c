/*
 * zmac's .bds. Rows are "ADDRESS ADDRESS KIND REST": d has a line's bytes, u their kind, s its
 * text, and f starts a file. There are no line numbers, and what a macro or a REPT expands to is
 * not marked, though it ends in an ENDM. So the text is compared with the source.
 */
#include <string.h>

#include "formats/lines/reader.h"
#include "formats/lines/statement.h"

enum {
    DEEPEST = 64
};

struct level {
    struct source_file *source;
    uint32_t next;
};

/* A line's rows. */
struct entry {
    uint32_t address;
    const char *bytes, *text; /* either may be NULL */
    bool is_data;
    unsigned row;
    const char *file; /* that starts after it; or NULL */
};

struct walk {
    struct reading *reading;
    struct level levels[DEEPEST];
    size_t depth;
    uint32_t call;   /* the last line that had a statement and no bytes */
    uint32_t repeat; /* the last REPT or IRP that is in no other */
    unsigned open_bodies;
    bool is_expanding;
    size_t spans_before; /* the expansion */
    bool after_endm;
    bool is_lost;
};

static struct level *top(struct walk *w)
{
    while (w->depth > 1 && !w->is_expanding &&
           !source_file_line(w->levels[w->depth - 1].source, w->levels[w->depth - 1].next))
        w->depth--;
    return &w->levels[w->depth - 1];
}

static bool is_line(struct source_file *source, uint32_t number, const char *text)
{
    const char *line = source_file_line(source, number);

    return line && strcmp(line, text) == 0;
}

/* An expansion may have an instruction that the source has next, but then they part. */
static bool is_next_line(const struct level *level, const struct entry *e, const char *following)
{
    return is_line(level->source, level->next, e->text) &&
           (!e->bytes || !following || !source_file_line(level->source, level->next + 1) ||
            is_line(level->source, level->next + 1, following));
}

static void note_statement(struct walk *w, const struct statement *s, uint32_t line)
{
    if (s->first.length > 0)
        w->call = line;
    if (statement_does(s, "macro") || statement_does(s, "rept") || statement_does(s, "irp") ||
        statement_does(s, "irpc")) {
        if (w->open_bodies++ == 0)
            w->repeat = line;
    } else if (statement_does(s, "endm") && w->open_bodies > 0) {
        w->open_bodies--;
    }
}

static struct origin follow(struct walk *w, const struct entry *e, const char *following)
{
    struct statement s = statement_of(e->text);
    bool may_resume = !w->is_expanding || w->after_endm;
    bool was_expanding = w->is_expanding;
    size_t depth = w->depth;

    w->after_endm = statement_does(&s, "endm") || statement_does(&s, "exitm");
    w->is_expanding = !may_resume;

    struct level *level = top(w);
    if (may_resume && is_next_line(level, e, following)) {
        note_statement(w, &s, level->next);
        return (struct origin){level->source, level->next++};
    }
    w->is_expanding = true;
    w->depth = depth;
    level = top(w);
    if (!was_expanding) {
        level->next = w->call + 1;
        w->spans_before = w->reading->out->lines.count;
    }

    const char *call = source_file_line(level->source, w->call);
    s = statement_of(call ? call : "");
    return (struct origin){level->source, statement_does(&s, "endm") ? w->repeat : w->call};
}

static void enter_file(struct walk *w, const char *name)
{
    struct source_file *source = reading_source(w->reading, name);

    w->is_lost = !source->is_found || w->depth == DEEPEST;
    if (w->is_lost)
        reading_warn(w->reading, "%s was not found, so there are no lines from there on", name);
    else
        w->levels[w->depth++] = (struct level){source, 1};
}

static void take_entry(struct walk *w, const struct entry *e, const char *following)
{
    struct statement s = statement_of(e->text ? e->text : "");
    struct origin from = {0};
    unsigned row = w->reading->text.line;

    if (e->text && w->depth > 0 && !w->is_lost)
        from = follow(w, e, following);
    w->reading->text.line = e->row;
    if (e->bytes)
        reading_bytes(w->reading, from, e->address, e->bytes, strlen(e->bytes), e->is_data);
    w->reading->text.line = row;
    if (e->file && !w->is_lost && !w->is_expanding &&
        (w->depth == 0 || statement_does(&s, "include")))
        enter_file(w, e->file);
}

/* "1000 a start", or for a constant "0003 v COUNT". The entry point is "1000 e". */
static void read_symbol(struct reading *r, uint32_t value, const char *rest)
{
    if (take_text(&rest, " a "))
        reading_label(r, rest, value);
    else if (take_text(&rest, " v "))
        reading_constant(r, rest, value);
}

static bool read_bds(struct reading *r)
{
    struct walk w = {.reading = r};
    struct entry last = {0};
    struct entry next = {0};

    reading_row(r);
    for (const char *row; (row = reading_row(r));) {
        const char *rest = row;
        uint32_t address, stored_at;

        if (*row && !take_hex(&rest, 4, &address))
            return reading_fail(r, "expected an address");
        if (!*row)
            continue;

        const char *after_address = rest;
        if (!take_text(&rest, " ") || !take_hex(&rest, 4, &stored_at) || !take_text(&rest, " ")) {
            read_symbol(r, address, after_address);
        } else if (take_text(&rest, "d ")) {
            next = (struct entry){.address = address, .bytes = rest, .row = r->text.line};
        } else if (take_text(&rest, "u ")) {
            next.is_data = !strstr(rest, " 01");
        } else if (take_text(&rest, "f ")) {
            last.file = last.file ? last.file : rest;
        } else if (take_text(&rest, "s")) {
            next.text = rest + (*rest == ' ');
            take_entry(&w, &last, next.text);
            last = next;
            next = (struct entry){0};
        }
    }
    take_entry(&w, &last, NULL);
    if (w.is_expanding && !w.after_endm) {
        r->out->lines.count = w.spans_before;
        reading_warn(r, "it does not match %s:%u, and gives no lines from there on",
                     top(&w)->source->path, top(&w)->next);
    }
    return true;
}

const struct reader zmac_bds = {.heading = "binary-debuggable-source", .read = read_bds};

/* As much of a line of assembler source as a reader needs: its label and its operation. */
#ifndef FORMATS_LINES_STATEMENT_H
#define FORMATS_LINES_STATEMENT_H

#include <stdbool.h>
#include <stddef.h>

struct word {
    const char *start;
    size_t length; /* 0 if there is none */
};

/*
 * Assemblers differ on what is a label: a first word with a colon always is, and one without may
 * be. So this has the first two words, which come before any comment or other operand.
 */
struct statement {
    struct word first, second;
    bool is_indented;
    bool has_colon;   /* after the first */
    const char *rest; /* after the second, and any blanks */
};

struct statement statement_of(const char *line);

/* In either case. */
bool word_is(struct word word, const char *text);

/* Whether the operation is `name`, with or without a label before it or a dot in front. */
bool statement_does(const struct statement *s, const char *name);

/* Whether its bytes are DEFB's, DEFS's or the like. */
bool statement_is_data(const struct statement *s);

/* Whether it gives its first word a value of its own, as EQU does. */
bool statement_is_equate(const struct statement *s);

#endif

/* The line numbers in a BASIC line's statements, read as BASIC reads them. */
#ifndef FORMATS_PROGRAM_BASIC_REFERENCE_H
#define FORMATS_PROGRAM_BASIC_REFERENCE_H

#include "formats/program/basic_program.h"
#include "formats/program/basic_token.h"

enum reference_kind {
    REFERENCE_NONE,  /* one might have stood here, as after THEN, but none does */
    REFERENCE_JUMP,  /* a higher number is looked for from this line on */
    REFERENCE_FIND,  /* it is looked for from the first line on */
    REFERENCE_START, /* LIST's, which needs no line of that very number */
};

struct line_reference {
    enum reference_kind kind;
    const char *keyword;
    size_t start, end; /* of its digits and the blanks among them; with no digits it is line 0 */
    uint32_t number;
};

/* Set `line`, and leave the rest zero. */
struct reference_scan {
    struct basic_line line;
    size_t at;
    struct basic_context context;
    bool after_on;                  /* in this statement */
    const struct referrer *listing; /* ON's GOTO or GOSUB, while a comma is next */
};

bool basic_next_reference(struct reference_scan *scan, struct line_reference *reference);

/* The byte at `at`, or 0 past the line's end. */
uint8_t basic_byte_at(struct basic_line line, size_t at);

size_t basic_skip_blanks(struct basic_line line, size_t at);

/* Step `*at` over digits, with any blanks before each. A number of over six digits is cut down. */
uint32_t basic_take_number(struct basic_line line, size_t *at);

#endif

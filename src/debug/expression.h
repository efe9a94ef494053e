/*
 * Expressions with C's operators, on 64-bit numbers. A register's name is the register, T is the
 * count of T-states, [X] is the byte at X and {X} the word. Numbers are hex, and #10 is decimal.
 */
#ifndef DEBUG_EXPRESSION_H
#define DEBUG_EXPRESSION_H

#include "debug/names.h"

enum {
    EXPRESSION_DEPTH = 64, /* of brackets and signs */
    EXPRESSION_TERMS = 1000,
};

/*
 * Names are looked up as it is parsed. NULL, with the place of the fault, if it is no expression.
 */
struct expression *expression_parse(const char *text, struct names *names, struct diag *diag);

/* For the assembler: $ is `address`, there are no registers, and any name comes before a number. */
struct expression *expression_parse_operand(const char *text, uint16_t address, struct names *names,
                                            struct diag *diag);

void expression_free(struct expression *e);
const char *expression_text(const struct expression *e);

/* Fails for a division by zero, or a shift that is out of range. */
bool expression_value(const struct expression *e, const struct machine *m, int64_t *value,
                      struct diag *diag);

/* Append a line, such as "  [HL] is 0041 65", for each part whose value is not plain to see. */
void expression_explain(const struct expression *e, const struct machine *m, struct bytes *text);

/* Append "0041 65". */
void value_append(struct bytes *text, int64_t value);

#endif

/*
 * Expressions with C's operators, on 64-bit numbers. A register's name is the register, T is the
 * count of T-states, [X] is the byte at X and {X} the word. Numbers are hex, and #10 is decimal.
 * F.Z and the like are the flags.
 */
#ifndef DEBUG_EXPRESSION_H
#define DEBUG_EXPRESSION_H

#include "debug/sources.h"

enum {
    EXPRESSION_DEPTH = 64, /* of brackets and signs */
    EXPRESSION_TERMS = 1000,
    MOST_INPUTS = 16,
};

/*
 * Names are looked up as it is parsed. NULL, with the place of the fault, if it is no expression.
 */
struct expression *expression_parse(const char *text, struct names *names, struct diag *diag);

/* The same, and FILE:LINE is that line's address. */
struct expression *expression_parse_with_lines(const char *text, const struct sources *sources,
                                               struct diag *diag);

/* Parse it again, with each of its lines where that now is. NULL if a name or a line has gone. */
struct expression *expression_follow(const struct expression *e, const struct sources *before,
                                     const struct sources *after);

/* For the assembler: $ is `address`, there are no registers, and any name comes before a number. */
struct expression *expression_parse_operand(const char *text, uint16_t address, struct names *names,
                                            struct diag *diag);

void expression_free(struct expression *e);
const char *expression_text(const struct expression *e);

/* Fails for a division by zero, or a shift that is out of range. */
bool expression_value(const struct expression *e, const struct machine *m, int64_t *value,
                      struct diag *diag);

/* The bytes of a machine that a value was worked out from. It stands until one of them changes. */
struct input_bytes {
    struct input_byte {
        const uint8_t *at;
        uint8_t was;
    } byte[MOST_INPUTS];
    size_t count; /* more than fit, if the value is never to stand */
};

/* Whether it is not 0, or has no value; what that hangs on is added to any `inputs`. */
bool expression_holds(const struct expression *e, const struct machine *m,
                      struct input_bytes *inputs);

static inline bool inputs_have_changed(const struct input_bytes *inputs)
{
    if (inputs->count > MOST_INPUTS)
        return true;
    for (size_t i = 0; i < inputs->count; i++)
        if (*inputs->byte[i].at != inputs->byte[i].was)
            return true;
    return false;
}

bool expression_has_lines(const struct expression *e);

/* Whether it has a flag, or any register but PC and SP. */
bool expression_reads_registers(const struct expression *e);

/* Append a line, such as "  [HL] is 0041 65", for each part whose value is not plain to see. */
void expression_explain(const struct expression *e, const struct machine *m, struct bytes *text);

/* Append "0041 65". */
void value_append(struct bytes *text, int64_t value);

#endif

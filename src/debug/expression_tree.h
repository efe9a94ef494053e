/* A parsed expression. Private to expression.c and expression_parse.c. */
#ifndef DEBUG_EXPRESSION_TREE_H
#define DEBUG_EXPRESSION_TREE_H

#include <stdint.h>

#include "debug/line_source.h"

enum operation {
    OP_NUMBER,
    OP_NAME,
    OP_REGISTER, /* its `value` is the index in `registers` */
    OP_FLAG,     /* and here the bit in F */
    OP_TIME,

    OP_BYTE,
    OP_WORD,
    OP_NEGATE,
    OP_COMPLEMENT,
    OP_NOT,

    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_ADD,
    OP_SUBTRACT,
    OP_LEFT,
    OP_RIGHT,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AND,
    OP_XOR,
    OP_OR,
    OP_BOTH,
    OP_EITHER,
    OP_CHOOSE,
};

struct node {
    enum operation operation;
    int64_t value;
    size_t operand[3];
    size_t start, end;  /* in the text */
    struct place place; /* of a name that is FILE:LINE */
};

/* Operands come before what uses them, so the root is last. */
struct expression {
    char *text;
    struct node *node;
    size_t count;
};

/* Fail with the cause, the text, and a mark under the place. */
bool expression_fail(const char *text, size_t place, struct diag *diag, const char *format, ...)
    PRINTF_LIKE(4, 5);

#endif

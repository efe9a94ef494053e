/* By precedence climbing. Each function leaves the node that it has parsed last in the tree. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "debug/expression.h"
#include "debug/expression_tree.h"
#include "debug/registers.h"

#define DIGITS     "0123456789"
#define HEX_DIGITS DIGITS "ABCDEFabcdef"

/* The longer of two that start alike comes first. */
static const struct {
    const char *text;
    enum operation operation;
    int precedence;
} operators[] = {
    {"||", OP_EITHER, 1}, {"&&", OP_BOTH, 2},      {"|", OP_OR, 3},        {"^", OP_XOR, 4},
    {"&", OP_AND, 5},     {"==", OP_EQUAL, 6},     {"!=", OP_UNEQUAL, 6},  {"<<", OP_LEFT, 8},
    {">>", OP_RIGHT, 8},  {"<=", OP_AT_MOST, 7},   {">=", OP_AT_LEAST, 7}, {"<", OP_LESS, 7},
    {">", OP_GREATER, 7}, {"+", OP_ADD, 9},        {"-", OP_SUBTRACT, 9},  {"*", OP_MULTIPLY, 10},
    {"/", OP_DIVIDE, 10}, {"%", OP_REMAINDER, 10},
};

struct parser {
    struct expression *e;
    struct names *names;
    const struct sources *sources; /* or NULL */
    struct diag *diag;
    int32_t address; /* of the instruction that it is an operand of; or -1 */
    size_t at;
    size_t end; /* of the last token */
    unsigned depth;
};

static bool fail(const struct parser *p, const char *cause)
{
    return expression_fail(p->e->text, p->at, p->diag, "%s", cause);
}

static void skip(struct parser *p, size_t length)
{
    p->end = p->at + length;
    p->at = p->end + strspn(p->e->text + p->end, " \t");
}

static bool take(struct parser *p, char c)
{
    if (p->e->text[p->at] != c)
        return false;
    skip(p, 1);
    return true;
}

static bool expect(struct parser *p, char c)
{
    return take(p, c) || expression_fail(p->e->text, p->at, p->diag, "expected %c", c);
}

static size_t last(const struct parser *p)
{
    return p->e->count - 1;
}

static bool add(struct parser *p, struct node node)
{
    struct expression *e = p->e;

    if (e->count == EXPRESSION_TERMS)
        return fail(p, "the expression is too long");
    node.end = p->end;
    e->node = reallocate(e->node, (e->count + 1) * sizeof *e->node);
    e->node[e->count++] = node;
    return true;
}

/* Terms */

/* As parse_hex, but of 64 bits; and # is decimal. */
static bool parse_number(const char *word, int64_t *value)
{
    bool decimal = word[0] == '#';
    size_t prefix = decimal || word[0] == '$' ? 1 : strncasecmp(word, "0x", 2) == 0 ? 2 : 0;
    size_t digits = strspn(word + prefix, decimal ? DIGITS : HEX_DIGITS);
    const char *rest = word + prefix + digits;

    errno = 0;
    *value = (int64_t)strtoull(word + prefix, NULL, decimal ? 10 : 16);
    return digits > 0 && errno == 0 && (!*rest || (prefix == 0 && strcasecmp(rest, "h") == 0));
}

/* A name that was asked for comes before a number that is spelt the same, as it does in an address.
 */
static bool look_up(const struct parser *p, const char *word, struct node *node)
{
    bool assembling = p->address >= 0;
    const struct reg *reg = assembling ? NULL : register_find(word);
    uint16_t named = (uint16_t)p->address;

    if (reg || (!assembling && strcasecmp(word, "T") == 0)) {
        node->operation = reg ? OP_REGISTER : OP_TIME;
        node->value = reg ? reg - registers : 0;
        return true;
    }

    bool is_name =
        assembling ? strcmp(word, "$") == 0 || (!isdigit((unsigned char)*word) &&
                                                names_value_in_code(p->names, word, named, &named))
                   : names_asked_value(p->names, word, &named);
    if (!is_name && parse_number(word, &node->value))
        return true;
    is_name = is_name || names_value(p->names, word, &named);
    node->operation = is_name ? OP_NAME : OP_FLAG;
    node->value = is_name ? named : flag_find(word);
    return is_name || (!assembling && node->value != 0);
}

static size_t word_length(const char *text, const char *also)
{
    size_t length = text[0] == '#';

    while (isalnum((unsigned char)text[length]) || (text[length] && strchr(also, text[length])))
        length++;
    return length + (length > 0 && text[length] == '\'');
}

/* Of a FILE:LINE at the start of the text; or 0. The 2:3 of 1 ? 2:3 has not that shape. */
static size_t place_length(const char *text)
{
    size_t file = 0;

    while (text[file] && !strchr(" \t:?()[]{}<>=!&|^*%,", text[file]))
        file++;

    size_t digits = text[file] == ':' ? strspn(text + file + 1, DIGITS) : 0;
    return digits > 0 && strspn(text, HEX_DIGITS) < file ? file + 1 + digits : 0;
}

static bool parse_place(struct parser *p, struct diag *diag)
{
    const char *text = p->e->text + p->at;
    char *word = format_string("%.*s", (int)place_length(text), text);
    struct node node = {OP_NAME, .start = p->at};
    uint16_t address = 0;
    bool found = sources_find_code(p->sources, word, &node.place, &address, diag);

    node.value = address;
    if (found)
        skip(p, strlen(word));
    free(word);
    return found && add(p, node);
}

/* Such a FILE:LINE is tried before all else, as lib/a.asm:1 starts like a division. */
static bool has_extension(const char *text)
{
    return memchr(text, '.', place_length(text));
}

/* Some assemblers allow a ? in a name, so that is tried first. */
static bool parse_word(struct parser *p)
{
    static const char *const also[] = {"_.@$?", "_.@$"};
    const char *text = p->e->text + p->at;
    struct diag cause = {0};
    size_t length = 0;

    if (p->sources && has_extension(text) && parse_place(p, &cause))
        return true;
    for (size_t i = 0; i < COUNT(also); i++) {
        struct node node = {.start = p->at};

        length = word_length(text, also[i]);

        char *word = format_string("%.*s", (int)length, text);
        bool known = length > 0 && look_up(p, word, &node);
        if (known && (node.operation == OP_NUMBER || node.operation == OP_NAME))
            names_mention_passed_over(p->names, word, node.value, p->diag);
        free(word);
        if (known) {
            skip(p, length);
            return add(p, node);
        }
    }
    if (p->sources && place_length(text) > 0)
        return parse_place(p, &cause) || fail(p, cause.error);
    if (length == 0)
        return fail(p, "expected a value");
    return expression_fail(p->e->text, p->at, p->diag, "\"%.*s\" is no number, register or symbol",
                           (int)MIN(length, 40), text);
}

/* NOLINTBEGIN(misc-no-recursion): the depth is counted */

static bool parse_choice(struct parser *p);

static bool parse_bracketed(struct parser *p, size_t start, char close)
{
    if (!parse_choice(p) || !expect(p, close))
        return false;
    if (close != ')')
        return add(p, (struct node){close == ']' ? OP_BYTE : OP_WORD, .operand = {last(p)},
                                    .start = start});
    p->e->node[last(p)].start = start;
    p->e->node[last(p)].end = p->end;
    return true;
}

static bool parse_term(struct parser *p)
{
    static const char opens[] = "([{";
    static const char signs[] = "-~!+";
    const char *text = p->e->text + p->at;
    const char *open = *text ? strchr(opens, *text) : NULL;
    const char *sign = *text ? strchr(signs, *text) : NULL;
    size_t start = p->at;

    if (text[0] == '\'' && text[1] && text[2] == '\'') {
        skip(p, 3);
        return add(p, (struct node){OP_NUMBER, (uint8_t)text[1], .start = start});
    }
    if (!open && !sign)
        return parse_word(p);
    if (++p->depth > EXPRESSION_DEPTH)
        return fail(p, "the expression is nested too deeply");
    skip(p, 1);

    bool ok =
        open ? parse_bracketed(p, start, ")]}"[open - opens])
             : parse_term(p) && (*sign == '+' ||
                                 add(p, (struct node){(enum operation)(OP_NEGATE + (sign - signs)),
                                                      .operand = {last(p)}, .start = start}));
    p->depth--;
    return ok;
}

static bool parse_binary(struct parser *p, int lowest)
{
    size_t start = p->at;
    bool ok = parse_term(p);

    while (ok) {
        size_t left = last(p);
        size_t i = 0;

        while (i < COUNT(operators) &&
               strncmp(p->e->text + p->at, operators[i].text, strlen(operators[i].text)) != 0)
            i++;
        if (i == COUNT(operators) || operators[i].precedence < lowest)
            break;
        skip(p, strlen(operators[i].text));
        ok = parse_binary(p, operators[i].precedence + 1) &&
             add(p,
                 (struct node){operators[i].operation, .operand = {left, last(p)}, .start = start});
    }
    return ok;
}

static bool parse_choice(struct parser *p)
{
    struct node choice = {OP_CHOOSE, .start = p->at};

    if (!parse_binary(p, 1))
        return false;
    if (!take(p, '?'))
        return true;
    if (++p->depth > EXPRESSION_DEPTH)
        return fail(p, "the expression is nested too deeply");
    choice.operand[0] = last(p);
    if (!parse_choice(p) || !expect(p, ':'))
        return false;
    choice.operand[1] = last(p);
    if (!parse_choice(p))
        return false;
    choice.operand[2] = last(p);
    p->depth--;
    return add(p, choice);
}

/* NOLINTEND(misc-no-recursion) */

static struct expression *parse(const char *text, int32_t address, struct names *names,
                                const struct sources *sources, struct diag *diag)
{
    struct parser p = {allocate(sizeof *p.e), names, sources, diag, address, 0, 0, 0};

    p.e->text = copy_string(text);
    skip(&p, 0);
    if (parse_choice(&p) &&
        (!text[p.at] ||
         fail(&p, text[p.at] == '=' ? "expected an operator, such as ==" : "expected an operator")))
        return p.e;
    expression_free(p.e);
    return NULL;
}

struct expression *expression_parse(const char *text, struct names *names, struct diag *diag)
{
    return parse(text, -1, names, NULL, diag);
}

struct expression *expression_parse_with_lines(const char *text, const struct sources *sources,
                                               struct diag *diag)
{
    return parse(text, -1, sources->names, sources, diag);
}

struct expression *expression_follow(const struct expression *e, const struct sources *before,
                                     const struct sources *after)
{
    struct bytes text = {0};
    size_t copied = 0;
    bool ok = true;

    for (const struct node *node = e->node; ok && node < e->node + e->count; node++) {
        struct place place = node->place;
        uint16_t address;

        if (!place.source || place.source->interpreted_file)
            continue;
        ok = sources_follow(before, after, &place, &address);

        size_t line = node->start + strcspn(e->text + node->start, ":") + 1;
        bytes_printf(&text, "%.*s%u", (int)(line - copied), e->text + copied, place.line);
        copied = line + strspn(e->text + line, DIGITS);
    }
    bytes_printf(&text, "%s", e->text + copied);

    struct diag quiet = {0};
    struct expression *parsed =
        ok ? expression_parse_with_lines(bytes_text(&text), after, &quiet) : NULL;
    bytes_free(&text);
    return parsed;
}

struct expression *expression_parse_operand(const char *text, uint16_t address, struct names *names,
                                            struct diag *diag)
{
    return parse(text, address, names, NULL, diag);
}

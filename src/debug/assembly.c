#include "debug/assembly.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "debug/expression.h"
#include "debug/quoted.h"
#include "guest/nassys.h"
#include "z80/asm.h"

#define HEX_DIGITS "0123456789ABCDEF"

struct statement_source {
    struct names *names;
    struct diag *diag;
    uint16_t address;
    const char *mnemonic;
    char **operand;
    size_t count;
};

/* Cutting up */

/* The first of the `stops` that is outside any quotes, or the end. The ' of AF' opens none. */
static char *find_unquoted(char *text, const char *stops)
{
    for (char *c = text;; c++) {
        if (!*c || strchr(stops, *c))
            return c;
        if (*c == '\'' && (c == text || !isalnum((unsigned char)c[-1])) && c[1] && c[2] == '\'')
            c += 2;
        else if (*c == '"')
            while (c[1] && *++c != '"')
                c += *c == '\\' && c[1];
    }
}

/* Past the "0C80: 3E 01" that a line of dis starts with, and past a label. */
static char *skip_margin(char *line)
{
    size_t word = strcspn(line, " \t:\"'");
    bool has_address = word == 4 && strspn(line, HEX_DIGITS) == 4 && strlen(line) > 5 + 4 * 3 + 2;

    if (line[word] != ':')
        return line;
    line += word + 1;
    if (has_address && strspn(line, HEX_DIGITS " .") >= 4 * 3 + 2 &&
        strncmp(line + 4 * 3, "  ", 2) == 0)
        line += 4 * 3;
    return text_trim(line);
}

static void split(char *line, struct statement_source *s)
{
    *find_unquoted(line, ";") = '\0';
    line = skip_margin(text_trim(line));
    s->mnemonic = line;
    s->operand = allocate((strlen(line) + 1) * sizeof *s->operand);
    for (char *end = line + strcspn(line, " \t"); *end;) {
        char *start = end + 1;

        *end = '\0';
        end = find_unquoted(start, ",");
        s->operand[s->count++] = start;
    }
    for (size_t i = 0; i < s->count; i++)
        s->operand[i] = text_trim(s->operand[i]);
}

/* Values */

static bool evaluate(const struct statement_source *s, const char *text, int64_t *value)
{
    struct expression *e = expression_parse_operand(text, s->address, s->names, s->diag);
    bool ok = e && expression_value(e, s->names->machine, value, s->diag);

    expression_free(e);
    return ok;
}

static bool push_number(const struct statement_source *s, const char *text, unsigned bytes,
                        struct bytes *code)
{
    int64_t range = (int64_t)1 << 8 * bytes;
    int64_t value;

    if (!evaluate(s, text, &value))
        return false;
    if (value >= range || value < -range / 2)
        return diag_fail(s->diag, "%.40s does not fit in a %s", text, bytes == 1 ? "byte" : "word");
    for (unsigned i = 0; i < bytes; i++)
        bytes_push(code, (uint8_t)((uint64_t)value >> 8 * i));
    return true;
}

/* Data, and NAS-SYS's calls */

static bool push_data(const struct statement_source *s, unsigned bytes, struct bytes *code)
{
    bool ok = s->count > 0 || diag_fail(s->diag, "it needs an operand");

    for (size_t i = 0; ok && i < s->count; i++) {
        char *text = s->operand[i];
        size_t length = strlen(text);
        bool is_string = bytes == 1 && length > 1 && text[0] == '"' && text[length - 1] == '"';

        if (is_string)
            text[length - 1] = '\0';
        ok = is_string ? string_codes(text + 1, code, s->diag) : push_number(s, text, bytes, code);
    }
    return ok;
}

static bool push_scal(const struct statement_source *s, struct bytes *code)
{
    bytes_push(code, NASSYS_SCAL);
    for (unsigned number = 0; number <= UINT8_MAX; number++) {
        const char *name = nassys_routine((uint8_t)number);

        if (name && strcasecmp(name, s->operand[0]) == 0) {
            bytes_push(code, (uint8_t)number);
            return true;
        }
    }
    return push_number(s, s->operand[0], 1, code);
}

static bool push_rcal(const struct statement_source *s, struct bytes *code)
{
    int64_t target;

    if (!evaluate(s, s->operand[0], &target))
        return false;

    int16_t displacement = (int16_t)((uint64_t)target - s->address - 2);
    bytes_push(code, NASSYS_RCAL);
    bytes_push(code, (uint8_t)displacement);
    return (displacement == (int8_t)displacement && target == (uint16_t)target) ||
           diag_fail(s->diag, "%.40s is out of reach", s->operand[0]);
}

/* Instructions */

static bool is_reserved(const char *word)
{
    static const char reserved[] = " A B C D E F H L I R AF AF' BC DE HL SP IX IY IXH IXL IYH IYL "
                                   "NZ Z NC PO PE P M (BC) (DE) (HL) (SP) (C) (IX) (IY) ";
    char *padded = format_string(" %s ", word);
    bool found = strstr(reserved, padded);

    free(padded);
    return found;
}

static bool is_in_brackets(const char *text)
{
    int depth = 0;

    for (; *text; text++) {
        depth += (*text == '(') - (*text == ')');
        if (depth == 0)
            return *text == ')' && !text[1];
    }
    return false;
}

static void append_squeezed(struct bytes *to, const char *text)
{
    for (; *text; text++)
        if (*text != ' ' && *text != '\t')
            bytes_push(to, (uint8_t)toupper((unsigned char)*text));
}

/* With `as_value`, a word that is reserved is taken for a symbol all the same. */
static bool add_operand(const struct statement_source *s, const char *text, bool as_value,
                        struct bytes *form, struct z80_source *source)
{
    struct bytes squeezed = {0};
    bool ok = true;

    append_squeezed(&squeezed, text);

    const char *word = bytes_text(&squeezed);
    bool indexed = (strncmp(word, "(IX", 3) == 0 || strncmp(word, "(IY", 3) == 0) && word[3] &&
                   strchr("+-)", word[3]) && is_in_brackets(word) &&
                   strcasecmp(s->mnemonic, "JP") != 0;
    if (indexed) {
        char *displacement = format_string("(0%s", word + 3);

        bytes_printf(form, "%.3s#)", word);
        ok = evaluate(s, displacement, &source->value[source->count++]);
        free(displacement);
    } else if (is_reserved(word) && !as_value) {
        bytes_printf(form, "%s", word);
    } else {
        bytes_printf(form, is_in_brackets(word) ? "(#)" : "#");
        ok = evaluate(s, text, &source->value[source->count++]);
    }
    bytes_free(&squeezed);
    return ok;
}

/* From the operand `first` on. False, with the cause, if an operand has no value. */
static bool try_form(const struct statement_source *s, size_t first, bool last_as_value,
                     enum z80_assembly *result, struct bytes *code)
{
    uint8_t bytes[Z80_LONGEST_INSTRUCTION];
    struct z80_source source = {0};
    struct bytes form = {0};
    size_t length = 0;
    bool ok = true;

    append_squeezed(&form, s->mnemonic);
    for (size_t i = first; ok && i < s->count; i++) {
        bytes_push(&form, i == first ? ' ' : ',');
        ok = add_operand(s, s->operand[i], last_as_value && i + 1 == s->count, &form, &source);
    }
    snprintf(source.form, sizeof source.form, "%s", bytes_text(&form));
    *result = ok && !strchr(s->mnemonic, '#') ? z80_assemble(&source, s->address, bytes, &length)
                                              : Z80_NO_SUCH_FORM;
    bytes_append(code, bytes, *result == Z80_ASSEMBLED ? length : 0);
    bytes_free(&form);
    return ok;
}

static bool is_one_of(const char *mnemonic, const char *const *names)
{
    while (*names && strcasecmp(mnemonic, *names) != 0)
        names++;
    return *names;
}

static bool push_instruction(const struct statement_source *s, struct bytes *code)
{
    static const char *const imply_a[] = {"SUB", "AND", "XOR", "OR", "CP", NULL};
    size_t first =
        s->count == 2 && strcasecmp(s->operand[0], "A") == 0 && is_one_of(s->mnemonic, imply_a);
    enum z80_assembly result = Z80_NO_SUCH_FORM;
    uint16_t unused;

    if (s->count <= Z80_MOST_VALUES && !try_form(s, first, false, &result, code))
        return false;
    if (result == Z80_NO_SUCH_FORM && s->count - 1 < Z80_MOST_VALUES &&
        names_value(s->names, s->operand[s->count - 1], &unused) &&
        !try_form(s, first, true, &result, code))
        return false;
    return result == Z80_ASSEMBLED ||
           diag_fail(s->diag, result == Z80_OUT_OF_RANGE
                                  ? "a number is out of range, or a jump out of reach"
                                  : "the Z80 has no such instruction");
}

static bool push_statement(const struct statement_source *s, struct bytes *code)
{
    if (is_one_of(s->mnemonic, (const char *const[]){"DEFB", "DB", "DEFM", NULL}))
        return push_data(s, 1, code);
    if (is_one_of(s->mnemonic, (const char *const[]){"DEFW", "DW", NULL}))
        return push_data(s, 2, code);
    if (strcasecmp(s->mnemonic, "SCAL") == 0 && s->count == 1)
        return push_scal(s, code);
    if (strcasecmp(s->mnemonic, "RCAL") == 0 && s->count == 1)
        return push_rcal(s, code);
    if (strcasecmp(s->mnemonic, "PRS") != 0)
        return !*s->mnemonic || push_instruction(s, code);
    bytes_push(code, NASSYS_PRS);

    bool ok = push_data(s, 1, code);
    bytes_push(code, 0);
    return ok;
}

bool assembly_line(struct names *names, const char *line, uint16_t address, struct bytes *code,
                   struct diag *diag)
{
    struct statement_source s = {.names = names, .diag = diag, .address = address};
    char *copy = copy_string(line);

    split(copy, &s);

    bool ok = push_statement(&s, code) || diag_prefix(diag, "%.60s", line);
    free(s.operand);
    free(copy);
    return ok;
}

#include "formats/program/symbols.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/program/source.h"

enum {
    NAME_LIMIT = 255,
    LINES_TO_RECOGNISE = 200,
};

/* A line tells its own form, but for sdcc's files, which are told by the first. */
enum dialect {
    EQUATES,
    SDCC_NOI,
    SDCC_MAP,
    SDCC_SYM,
};

struct parser {
    enum dialect dialect;
    struct symbols found;
    unsigned telling_lines; /* that no file of settings would have, as it might "cyls = 80" */
    struct diag *diag;
};

#define SEPARATORS " \t:=\xC2\xA0"

static bool is_name(const char *word)
{
    size_t length = 0;

    while (isalnum((unsigned char)word[length]) || (word[length] && strchr("_.$?@", word[length])))
        length++;
    return !word[length] && length <= NAME_LIMIT && !isdigit((unsigned char)word[0]);
}

/* A macro's local label has no name of its own: pasmo lists 0000000A, and sjasmplus 0>again. */
static bool is_numbered_label(const char *word)
{
    return isdigit((unsigned char)word[0]);
}

void symbols_append(struct symbols *list, const char *name, uint32_t value, bool is_constant)
{
    if (value > UINT16_MAX || !*name || !is_name(name))
        return;
    if (list->count == list->room) {
        list->room = 2 * list->room + 64;
        list->symbol = reallocate(list->symbol, list->room * sizeof *list->symbol);
    }
    list->symbol[list->count++] =
        (struct symbol){copy_string(name), (uint16_t)value, is_constant, 0};
}

/* As in assembler source, plain digits are decimal. An old z88dk map has "NAME = 0C80, G: ...". */
static bool parse_value(char *word, uint32_t *value)
{
    char *comma = strchr(word, ',');

    if (comma)
        *comma = '\0';
    return (!comma && parse_decimal(word, value)) || parse_hex(word, value);
}

/* What z88dk's -debug adds. */
static bool is_line_marker(const char *name)
{
    static const char *const starts[] = {"__ASM_LINE_", "__C_LINE_", "__CDBINFO__"};

    for (size_t i = 0; i < COUNT(starts); i++)
        if (strncmp(name, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/*
 *   START EQU 00C80H              pasmo
 *   start: equ $0c80              z80asm
 *   start = $0C80 ; addr, ...     z88dk's .map and .sym
 *   DEFC start = $0C80            z88dk's .def
 */
static bool parse_equate(struct parser *p, char *line, bool is_constant)
{
    bool has_equals = strchr(line, '=');
    char *rest;
    char *name = strtok_r(line, SEPARATORS, &rest);
    char *word = strtok_r(NULL, SEPARATORS, &rest);
    uint32_t value;

    if (!name || (word && strcasecmp(name, "public") == 0 && !has_equals && !*rest))
        return true;
    if (word && strcasecmp(name, "defc") == 0) {
        name = word;
        word = strtok_r(NULL, SEPARATORS, &rest);
    }

    bool has_equ = word && strcasecmp(word + (word[0] == '.'), "equ") == 0;
    if (has_equ)
        word = strtok_r(NULL, SEPARATORS, &rest);
    if (!word || !(has_equ || has_equals) ||
        !(is_name(name) || (has_equ && is_numbered_label(name))))
        return diag_fail(p->diag, "expected NAME EQU VALUE or NAME = VALUE");

    bool marked = strpbrk(word, "$xXhH,");
    if (!parse_value(word, &value))
        return diag_fail(p->diag, "expected a number, found \"%.40s\"", word);
    p->telling_lines += has_equ || marked;
    if (!is_line_marker(name))
        symbols_append(&p->found, name, value, is_constant);
    return true;
}

/* sdcc's linker also lists the lengths of areas, and for a debugger such names as C$a.c$12. */
static void add_sdcc(struct parser *p, const char *name, uint32_t value)
{
    p->telling_lines++;
    if (name[0] != '.' && strncmp(name, "l__", 3) != 0 && !strchr(name, '$'))
        symbols_append(&p->found, name, value, false);
}

/* "DEF _main 0x100F". The other lines are commands for the NoICE debugger. */
static bool parse_noi(struct parser *p, char *line)
{
    char *rest;
    const char *command = strtok_r(line, SEPARATORS, &rest);
    const char *name = strtok_r(NULL, SEPARATORS, &rest);
    const char *word = strtok_r(NULL, SEPARATORS, &rest);
    uint32_t value;

    if (!command || strcasecmp(command, "def") != 0)
        return true;
    if (!word || !parse_hex(word, &value))
        return diag_fail(p->diag, "expected DEF NAME VALUE");
    if (is_name(name))
        add_sdcc(p, name, value);
    return true;
}

/* "0000100F  _main  module", among headings. The narrow form has several, parted by bars. */
static void parse_map(struct parser *p, char *line)
{
    char *others, *rest;

    for (char *part = strtok_r(line, "|", &others); part; part = strtok_r(NULL, "|", &others)) {
        const char *word = strtok_r(part, SEPARATORS, &rest);
        const char *name = strtok_r(NULL, SEPARATORS, &rest);
        uint32_t value;

        if (name && strlen(word) >= 4 && isdigit((unsigned char)word[0]) &&
            parse_hex(word, &value) && is_name(name))
            add_sdcc(p, name, value);
    }
}

static bool parse_line(struct parser *p, char *line)
{
    bool is_constant = strstr(line, "; const,"); /* in z88dk's files */

    line[strcspn(line, ";")] = '\0';
    switch (p->dialect) {
    case EQUATES: return parse_equate(p, line, is_constant);
    case SDCC_NOI: return parse_noi(p, line);
    case SDCC_MAP: parse_map(p, line); return true;
    default:
        return diag_fail(p->diag, "sdcc's .sym has offsets, not addresses; use its .noi or .map");
    }
}

static enum dialect dialect_of_line(char *line)
{
    char *rest;

    if (strncmp(line, "ASxxxx ", strlen("ASxxxx ")) == 0)
        return strstr(line, "Linker") ? SDCC_MAP : SDCC_SYM;
    if (strpbrk(line, ":="))
        return EQUATES;

    const char *command = strtok_r(line, SEPARATORS, &rest);
    const char *name = strtok_r(NULL, SEPARATORS, &rest);
    bool defines =
        name && strcmp(command, "DEF") == 0 && strcasecmp(name + (name[0] == '.'), "equ") != 0;
    return defines ? SDCC_NOI : EQUATES;
}

static enum dialect find_dialect(const uint8_t *data, size_t size)
{
    enum dialect dialect = EQUATES;
    struct text text;

    text_open(&text, data, size);
    for (char *line; (line = text_next_line(&text));) {
        line[strcspn(line, ";")] = '\0';
        line = text_trim(line);
        if (*line) {
            dialect = dialect_of_line(line);
            break;
        }
    }
    text_close(&text);
    return dialect;
}

bool symbols_recognise(const struct bytes *file)
{
    struct diag quiet = {0};
    struct parser p = {.dialect = find_dialect(file->data, file->size), .diag = &quiet};
    unsigned faults = 0;
    struct text text;

    text_open(&text, file->data, file->size);
    for (char *line; text.line < LINES_TO_RECOGNISE && (line = text_next_line(&text));)
        faults += !parse_line(&p, line);
    text_close(&text);
    symbols_free(&p.found);
    return p.dialect == SDCC_SYM || (p.telling_lines > faults && !source_recognise(file));
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int by_name_then_age(const void *one, const void *other)
{
    const struct symbol *a = one;
    const struct symbol *b = other;
    int order = strcmp(a->name, b->name);

    return order ? order : compare_sizes(a->age, b->age);
}

/* Of several names for a value, one that a linker made up (__head, s__CODE) comes last. */
static size_t obscurity(const char *name)
{
    return strspn(name + (strncmp(name, "s__", 3) == 0), "_");
}

static int by_value(const void *one, const void *other)
{
    const struct symbol *a = one;
    const struct symbol *b = other;
    int order = compare_sizes(a->value, b->value);

    if (order == 0)
        order = a->is_constant - b->is_constant;
    if (order == 0)
        order = compare_sizes(obscurity(a->name), obscurity(b->name));
    return order ? order : compare_sizes(a->age, b->age);
}

/* For two of one name. A plain symbol file does not undo what a listing has told. */
static void supersede(struct symbol *older, const struct symbol *newer, bool are_from_one_file)
{
    if (are_from_one_file && newer->is_constant && !older->is_constant)
        return;
    older->is_constant = newer->is_constant || (older->is_constant && older->value == newer->value);
    older->value = newer->value;
    older->age = newer->age;
}

void symbols_merge(struct symbols *table, const struct symbols *more)
{
    size_t old_count = table->count;
    size_t total = old_count + more->count;

    if (more->count == 0)
        return;

    struct symbol *all = reallocate(table->symbol, total * sizeof *all);
    for (size_t i = 0; i < more->count; i++) {
        all[old_count + i] = more->symbol[i];
        all[old_count + i].name = copy_string(more->symbol[i].name);
    }
    for (size_t i = 0; i < total; i++)
        all[i].age = i;
    qsort(all, total, sizeof *all, by_name_then_age);

    size_t kept = 1;
    for (size_t i = 1; i < total; i++) {
        struct symbol *last = &all[kept - 1];

        if (strcmp(last->name, all[i].name) == 0) {
            supersede(last, &all[i], last->age >= old_count);
            free(all[i].name);
        } else {
            all[kept++] = all[i];
        }
    }
    qsort(all, kept, sizeof *all, by_value);
    *table = (struct symbols){.symbol = all, .count = kept, .room = total};
}

static bool is_source(const uint8_t *data, size_t size)
{
    struct bytes file = {0};

    bytes_append(&file, data, size);

    bool source = source_recognise(&file);
    bytes_free(&file);
    return source;
}

bool symbols_parse(struct symbols *table, const char *name, const uint8_t *data, size_t size,
                   struct diag *diag)
{
    struct parser p = {.dialect = find_dialect(data, size), .diag = diag};
    struct text text;
    bool ok = true;

    text_open(&text, data, size);
    for (char *line; ok && (line = text_next_line(&text));)
        ok = parse_line(&p, line) || diag_prefix(diag, "%s:%u", name, text.line);
    text_close(&text);

    bool has_symbols = ok && p.found.count > 0;
    if (has_symbols)
        symbols_merge(table, &p.found);
    symbols_free(&p.found);
    if (has_symbols)
        return true;
    if (is_source(data, size))
        return diag_fail(diag,
                         "%s: it is assembler source; have the assembler list its symbols, as with "
                         "\"pasmo --hex FILE a.hex a.sym\"",
                         name);
    return ok && diag_fail(diag, "%s: it lists no symbols", name);
}

void symbols_free(struct symbols *table)
{
    for (size_t i = 0; i < table->count; i++)
        free(table->symbol[i].name);
    free(table->symbol);
    *table = (struct symbols){0};
}

bool symbols_value(const struct symbols *table, const char *name, uint16_t *value)
{
    const struct symbol *best = NULL;

    for (size_t i = 0; i < table->count; i++) {
        const struct symbol *symbol = &table->symbol[i];

        if (strcasecmp(symbol->name, name) == 0 && (!best || strcmp(symbol->name, name) == 0))
            best = symbol;
    }
    if (best)
        *value = best->value;
    return best;
}

/* The index of the first whose value is not below `value`. */
static size_t first_from(const struct symbols *table, uint32_t value)
{
    size_t low = 0;

    for (size_t high = table->count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (table->symbol[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct symbol *symbols_at(const struct symbols *table, uint16_t value)
{
    size_t first = first_from(table, value);

    return first < table->count && table->symbol[first].value == value ? &table->symbol[first]
                                                                       : NULL;
}

const struct symbol *symbols_below(const struct symbols *table, uint16_t value)
{
    size_t above = first_from(table, value + 1U);

    while (above > 0 && table->symbol[above - 1].is_constant)
        above--;
    return above > 0 ? symbols_at(table, table->symbol[above - 1].value) : NULL;
}

const char *symbols_name(const struct symbols *table, uint16_t value)
{
    const struct symbol *symbol = symbols_at(table, value);

    return symbol ? symbol->name : NULL;
}

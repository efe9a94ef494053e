#include "media/symbols.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"

enum {
    NAME_LIMIT = 255
};

#define SEPARATORS " \t:=\xC2\xA0"

static bool is_name(const char *word)
{
    size_t length = 0;

    while (isalnum((unsigned char)word[length]) || (word[length] && strchr("_.$?@", word[length])))
        length++;
    return !word[length] && length <= NAME_LIMIT && !isdigit((unsigned char)word[0]);
}

/* As in assembler source, plain digits are decimal. An old z88dk map has "NAME = 0C80, G: ...". */
static bool parse_value(char *word, uint32_t *value)
{
    char *comma = strchr(word, ',');

    if (comma)
        *comma = '\0';
    return (!comma && parse_decimal(word, value)) || parse_hex(word, value);
}

/*
 *   START EQU 00C80H              pasmo
 *   start: equ $0c80              z80asm
 *   start = $0C80 ; addr, ...     z88dk's .map and .sym
 *   DEFC start = $0C80            z88dk's .def
 */
static bool parse_line(char *line, struct symbols *found, struct diag *diag)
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
    if (!word || !(has_equ || has_equals) || !is_name(name))
        return diag_fail(diag, "expected NAME EQU VALUE or NAME = VALUE");
    if (!parse_value(word, &value))
        return diag_fail(diag, "expected a number, found \"%.40s\"", word);
    if (value <= UINT16_MAX) /* a larger constant is no address */
        found->symbol[found->count++] = (struct symbol){copy_string(name), (uint16_t)value, 0};
    return true;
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

/* Of several names for a value, one that a linker made up (__head, __code_size) comes last. */
static int by_value(const void *one, const void *other)
{
    const struct symbol *a = one;
    const struct symbol *b = other;
    int order = compare_sizes(a->value, b->value);

    if (order == 0)
        order = compare_sizes(strspn(a->name, "_"), strspn(b->name, "_"));
    return order ? order : compare_sizes(a->age, b->age);
}

static void merge(struct symbols *table, const struct symbols *found)
{
    size_t total = table->count + found->count;
    struct symbol *all = reallocate(table->symbol, total * sizeof *all);

    memcpy(all + table->count, found->symbol, found->count * sizeof *all);
    for (size_t i = 0; i < total; i++)
        all[i].age = i;
    qsort(all, total, sizeof *all, by_name_then_age);

    *table = (struct symbols){.symbol = all};
    for (size_t i = 0; i < total; i++) {
        if (i + 1 < total && strcmp(all[i].name, all[i + 1].name) == 0)
            free(all[i].name);
        else
            all[table->count++] = all[i];
    }
    qsort(all, table->count, sizeof *all, by_value);
}

bool symbols_parse(struct symbols *table, const char *name, const uint8_t *data, size_t size,
                   struct diag *diag)
{
    struct symbols found = {0};
    size_t room = 0;
    struct text text;
    bool ok = true;

    text_open(&text, data, size);
    for (char *line; ok && (line = text_next_line(&text));) {
        if (found.count == room) {
            room = 2 * room + 64;
            found.symbol = reallocate(found.symbol, room * sizeof *found.symbol);
        }
        line[strcspn(line, ";")] = '\0';
        ok = parse_line(line, &found, diag) || diag_prefix(diag, "%s:%u", name, text.line);
    }
    text_close(&text);

    if (ok && found.count > 0) {
        merge(table, &found);
        free(found.symbol);
        return true;
    }
    symbols_free(&found);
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

const char *symbols_name(const struct symbols *table, uint16_t value)
{
    size_t low = 0;

    for (size_t high = table->count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (table->symbol[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low < table->count && table->symbol[low].value == value ? table->symbol[low].name : NULL;
}

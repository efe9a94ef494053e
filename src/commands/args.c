#include "commands/args.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "debug/c_vars.h"
#include "debug/quoted.h"
#include "debug/registers.h"
#include "session/session.h"

#define BLANKS " \t\r\n"

#define SLOWEST 0.001
#define FASTEST 10000.0

/* Cut the word at `*next` off the line. */
static bool cut_word(char **next, struct word *word, struct diag *diag)
{
    char *end = *next;

    word->quoted = *end == '"';
    word->text = end + word->quoted;
    if (word->quoted) {
        for (end++; *end != '"'; end += end[0] == '\\' && end[1] ? 2 : 1)
            if (*end == '\0')
                return diag_fail(diag, "a string has no closing quote");
        if (end[1] && !strchr(BLANKS, end[1]))
            return diag_fail(diag, "no space after a closing quote; write \\\" inside a string");
    } else {
        end += strcspn(end, BLANKS);
    }
    *next = *end ? end + 1 : end;
    *end = '\0';
    return true;
}

bool args_split(struct args *args, const char *line, struct diag *diag)
{
    size_t length = strlen(line);

    *args = (struct args){0};
    if (length > LINE_LIMIT)
        return diag_fail(diag, "the line is longer than the limit of %d bytes", LINE_LIMIT);
    args->storage = copy_string(line);
    args->word = allocate((length / 2 + 1) * sizeof *args->word);

    for (char *next = text_trim(args->storage); *next; next += strspn(next, BLANKS)) {
        struct word word;

        if (!args->name && *next == '#')
            break;
        if (!cut_word(&next, &word, diag))
            return false;
        if (args->name)
            args->word[args->count++] = word;
        else
            args->name = word.text;
    }
    return true;
}

void args_free(struct args *args)
{
    free(args->word);
    free(args->storage);
}

static bool expected(struct diag *diag, struct word word, const char *what)
{
    return diag_fail(diag, "expected %s, found \"%.40s\"", what, word.text);
}

/*
 * A word such as FACE may be a number or a name. A name in a file that was asked for wins where
 * an address is wanted; no other does, nor a register, so that no script's numbers change meaning.
 * In brackets it is always a register.
 */
static bool parse_term(struct debugger *d, char *text, bool wide, uint32_t *value)
{
    size_t length = strlen(text);
    bool bracketed = text[0] == '(' && text[length - 1] == ')';
    uint16_t named = 0;

    if (bracketed)
        text[length - 1] = '\0';

    const struct reg *reg = register_find(text + bracketed);
    if (!(wide && names_asked_value(&d->names, text, &named))) {
        if (parse_hex(text, value)) {
            if (wide && reg && reg->highest == UINT16_MAX)
                diag_warn(d->diag, "%s is taken as the number %04X; (%s) is the register", text,
                          *value, text);
            if (wide)
                names_mention_passed_over(&d->names, text, *value, d->diag);
            return true;
        }
        if (reg)
            named = register_get(&d->machine->cpu, reg);
        else if (!names_value(&d->names, text, &named))
            return false;
        names_mention_passed_over(&d->names, text, named, d->diag);
    }
    *value = named;
    return true;
}

/* Terms joined by + and -, which wrap as addresses do. */
static bool parse_sum(struct debugger *d, const char *text, bool wide, uint32_t *value)
{
    char *copy = copy_string(text);
    uint32_t term = 0;
    bool ok = true;
    char sign = '+';

    *value = 0;
    for (char *next = copy; ok && sign;) {
        size_t length = strcspn(next, "+-");
        char next_sign = next[length];

        next[length] = '\0';
        ok = parse_term(d, next, wide, &term);
        *value = next == copy ? term : (uint16_t)(sign == '+' ? *value + term : *value - term);
        sign = next_sign;
        next += length + 1;
    }
    free(copy);
    return ok;
}

/* Only where it is no sum, so that what a word meant in a release, it still means. */
static bool parse_expression(struct debugger *d, const char *text, bool wide, uint32_t *value)
{
    struct diag quiet = {0};
    struct expression *e = expression_parse_with_lines(text, &d->sources, &quiet);
    int64_t result = 0;
    bool ok = e && expression_value(e, d->machine, &result, &quiet);

    expression_free(e);
    if (result < 0 && result >= (wide ? INT16_MIN : INT8_MIN))
        result &= wide ? UINT16_MAX : UINT8_MAX;
    *value = result >= 0 && result <= UINT32_MAX ? (uint32_t)result : UINT32_MAX;
    return ok;
}

bool arg_hex(struct debugger *d, struct word word, uint32_t highest, const char *what,
             uint32_t *value)
{
    bool wide = highest == UINT16_MAX;
    struct place place;
    uint16_t address;

    if (highest >= UINT16_MAX && is_place(word.text)) {
        if (!sources_find_code(&d->sources, word.text, &place, &address, d->diag))
            return false;
        if (place.source->interpreted_file && address == 0)
            return diag_fail(d->diag, "%s has no address, as there is no program", word.text);
        *value = address;
    } else if (!parse_sum(d, word.text, wide, value) &&
               !parse_expression(d, word.text, highest >= UINT16_MAX, value)) {
        return diag_fail(d->diag, "expected %s in hex or a symbol, found \"%.40s\"", what,
                         word.text);
    }
    if (*value > highest)
        return diag_fail(d->diag, "%.40s is too large for %s: the most is %X", word.text, what,
                         highest);
    return true;
}

bool arg_address(struct debugger *d, struct word word, uint16_t *address)
{
    uint32_t value = 0;
    bool ok = arg_hex(d, word, UINT16_MAX, "an address", &value);

    *address = (uint16_t)value;
    return ok;
}

bool arg_own_address(struct debugger *d, struct word word, uint16_t *address)
{
    return names_label_value(&d->names, word.text, address) || arg_address(d, word, address);
}

bool arg_place(struct debugger *d, struct word word, struct place *place, uint16_t *address)
{
    *place = (struct place){0};
    if (is_place(word.text))
        return sources_find_code(&d->sources, word.text, place, address, d->diag);
    if (!arg_address(d, word, address))
        return false;
    *address = c_vars_stop_for(&d->names, word.text, *address);
    return true;
}

bool arg_byte(struct debugger *d, struct word word, uint8_t *byte)
{
    uint32_t value = 0;
    bool ok = arg_hex(d, word, UINT8_MAX, "a byte", &value);

    *byte = (uint8_t)value;
    return ok;
}

bool arg_count(struct word word, uint32_t *count, struct diag *diag)
{
    return (parse_decimal(word.text, count) && *count > 0 && *count < UINT32_MAX) ||
           expected(diag, word, "a decimal count from 1");
}

bool arg_steps(const struct args *args, size_t first, bool *by_line, uint32_t *count,
               struct diag *diag)
{
    const char *word = first < args->count ? args->word[first].text : "";

    *by_line = *word && strncasecmp(word, "line", strlen(word)) == 0;
    *count = 1;
    first += *by_line;
    if (first + 1 < args->count)
        return expected(diag, args->word[first + 1], "no more");
    return first >= args->count || arg_count(args->word[first], count, diag);
}

bool arg_seconds(struct word word, double *seconds, struct diag *diag)
{
    return (parse_fraction(word.text, seconds) && *seconds <= SECONDS_LIMIT) ||
           expected(diag, word, "seconds, such as 2 or 0.5");
}

bool arg_codes(struct word word, struct bytes *codes, struct diag *diag)
{
    return string_codes(word.text, codes, diag);
}

char *arg_unquote(struct word word)
{
    char *text = copy_string(word.text);
    char *to = text;

    for (const char *from = text; *from; from++) {
        if (word.quoted && from[0] == '\\' && (from[1] == '\\' || from[1] == '"'))
            from++;
        *to++ = *from;
    }
    *to = '\0';
    return text;
}

char *args_join(const struct args *args, size_t first, size_t end)
{
    struct bytes text = {0};

    for (size_t i = first; i < end; i++)
        bytes_printf(&text, args->word[i].quoted && end > first + 1 ? "%s\"%s\"" : "%s%s",
                     i > first ? " " : "", args->word[i].text);

    char *joined = copy_string(bytes_text(&text));
    bytes_free(&text);
    return joined;
}

struct expression *arg_expression(struct debugger *d, const struct args *args, size_t first,
                                  size_t end)
{
    char *text = args_join(args, first, end);
    struct expression *e = expression_parse_with_lines(text, &d->sources, d->diag);

    free(text);
    return e;
}

char *arg_path(struct word word)
{
    const char *home = getenv("HOME");
    char *name = arg_unquote(word);
    char *path = home && strncmp(name, "~/", 2) == 0 ? format_string("%s%s", home, name + 1)
                                                     : copy_string(name);

    free(name);
    return path;
}

bool fail_choice(const char *text, const char *const *choices, struct diag *diag)
{
    struct bytes list = {0};

    bytes_list(&list, choices);
    diag_fail(diag, "expected %s, found \"%.40s\"", bytes_text(&list), text);
    bytes_free(&list);
    return false;
}

/* Prefixes that named a keyword in a release, before another came to share them. */
static bool is_kept_prefix(const char *text, const char *keyword)
{
    static const struct {
        const char *prefix, *keyword;
    } kept[] = {{"pr", "printer"}};

    for (size_t i = 0; i < COUNT(kept); i++)
        if (strcasecmp(text, kept[i].prefix) == 0 && strcmp(keyword, kept[i].keyword) == 0)
            return true;
    return false;
}

bool arg_choice(struct word word, const char *const *choices, size_t *index, struct diag *diag)
{
    size_t matches = 0;

    for (size_t i = 0; choices[i]; i++) {
        if (strcasecmp(word.text, choices[i]) == 0 || is_kept_prefix(word.text, choices[i])) {
            *index = i;
            return true;
        }
        if (word.text[0] && strncasecmp(word.text, choices[i], strlen(word.text)) == 0) {
            *index = i;
            matches++;
        }
    }
    return matches == 1 || fail_choice(word.text, choices, diag);
}

bool arg_sound(const struct args *args, size_t index, int *sound, struct diag *diag)
{
    static const char *const names[] = {"300", "1200", "2400", "nascom1", NULL};
    size_t format = 0;
    bool ok = index >= args->count || arg_choice(args->word[index], names, &format, diag);

    *sound = index < args->count ? (int)format : USUAL_SOUND;
    return ok;
}

bool parse_speed(const char *text, double *speed, struct diag *diag)
{
    if (strcasecmp(text, "max") == 0) {
        *speed = SPEED_MAX;
        return true;
    }
    return (parse_fraction(text, speed) && *speed >= SLOWEST && *speed <= FASTEST) ||
           diag_fail(diag, "expected a speed from %g to %g, or max; found \"%.40s\"", SLOWEST,
                     FASTEST, text);
}

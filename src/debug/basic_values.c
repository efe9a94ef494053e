#include "debug/basic_values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/program/basic_token.h"
#include "formats/rom/charset.h"
#include "guest/basic_memory.h"
#include "guest/nassys.h"

enum {
    GLIMPSE = 12, /* values of an array that the list of all variables has */
    DELETE = 0x7F,
};

const struct basic_build *basic_of(const struct sources *s, struct diag *diag)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = basic_build_fitted(&s->basic_builds, m);

    if (!build && basic_is_fitted(m))
        diag_fail(diag, "the ROM at E000 is neither basic8k nor ROM BASIC 4.7");
    else if (!build || !basic_is_started(m))
        diag_fail(diag, "BASIC has not been started, or its workspace at 1000 is overwritten");
    else
        return build;
    return NULL;
}

/* Names */

static bool parse_subscripts(const char *at, struct basic_reference *r)
{
    char *end = NULL;

    if (strcmp(at, "()") == 0)
        return true;
    do {
        if (!isdigit((unsigned char)at[1]) || r->rank == BASIC_MOST_SUBSCRIPTS)
            return false;

        unsigned long value = strtoul(at + 1, &end, 10);
        r->subscript[r->rank++] = (uint16_t)MIN(value, UINT16_MAX);
        at = end;
    } while (*at == ',');
    return strcmp(at, ")") == 0;
}

static bool is_made(const struct machine *m, struct basic_name name, bool as_array)
{
    struct basic_variable variable;

    name.is_array = as_array;
    return basic_is_started(m) && basic_variable_find(m, name, &variable, &(struct diag){0}) &&
           variable.count > 0;
}

bool basic_reference_parse(const struct sources *s, const char *word, struct basic_reference *r,
                           struct diag *diag)
{
    const struct machine *m = s->names->machine;
    const char *at = word;

    *r = (struct basic_reference){0};
    for (; isalnum((unsigned char)*at); at++)
        if (at - word < 2)
            r->name.letters[at - word] = (char)toupper((unsigned char)*at);
    r->name.is_string = *at == '$';
    at += r->name.is_string;
    if (!isalpha((unsigned char)*word) || (*at && (*at != '(' || !parse_subscripts(at, r))))
        return diag_fail(diag, "expected a variable such as A, A$, A(1,2) or A(), found \"%.40s\"",
                         word);
    r->name.is_array = *at || (!is_made(m, r->name, false) && is_made(m, r->name, true));
    return true;
}

void basic_reference_write(const struct basic_reference *r, struct bytes *text)
{
    bytes_printf(text, "%s%s%s", r->name.letters, r->name.is_string ? "$" : "",
                 r->name.is_array ? "(" : "");
    for (unsigned i = 0; i < r->rank; i++)
        bytes_printf(text, "%s%u", i > 0 ? "," : "", r->subscript[i]);
    bytes_printf(text, "%s", r->name.is_array ? ")" : "");
}

static struct basic_reference element_of(const struct basic_variable *v, uint32_t index)
{
    struct basic_reference r = {v->name, v->rank, {0}};

    for (unsigned i = 0; i < v->rank; index /= v->extent[i++])
        r.subscript[i] = (uint16_t)(index % v->extent[i]);
    return r;
}

static bool find_element(const struct basic_variable *v, const struct basic_reference *r,
                         uint32_t *index)
{
    *index = 0;
    for (unsigned i = r->rank; r->rank == v->rank && i-- > 0;) {
        if (r->subscript[i] >= v->extent[i])
            return false;
        *index = *index * v->extent[i] + r->subscript[i];
    }
    return r->rank == v->rank;
}

/* Values */

bool basic_sample_take(const struct machine *m, const struct basic_reference *r,
                       struct basic_sample *sample, struct diag *diag)
{
    const struct basic_variable *v = &sample->variable;
    uint32_t index;

    bytes_truncate(&sample->values, 0);
    if (!basic_variable_find(m, r->name, &sample->variable, diag))
        return false;
    if (r->rank == 0)
        basic_variable_read(m, v, 0, v->count, &sample->values);
    else if (find_element(v, r, &index))
        basic_variable_read(m, v, index, 1, &sample->values);
    return true;
}

/* Every 0 and every "" has the size 0. */
struct value {
    const uint8_t *data;
    size_t size;
};

static struct value take_value(const struct basic_sample *sample, size_t *at)
{
    if (*at >= sample->values.size)
        return (struct value){(const uint8_t *)"", 0};

    const uint8_t *data = sample->values.data + *at;
    if (sample->variable.name.is_string) {
        *at += 1U + data[0];
        return (struct value){data + 1, data[0]};
    }
    *at += BASIC_NUMBER_SIZE;
    return (struct value){data, data[BASIC_NUMBER_SIZE - 1] ? BASIC_NUMBER_SIZE : 0};
}

void basic_character_write(uint8_t code, struct bytes *text)
{
    if (code < ' ' || code == DELETE)
        bytes_printf(text, ESCAPE_OPEN "%02X" ESCAPE_CLOSE, code);
    else
        bytes_push_utf8(text, code < FIRST_GRAPHIC ? code : charset_unicode(code, false));
}

static void write_value(const struct sources *s, struct value value, bool is_string,
                        struct bytes *text)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = basic_build_fitted(&s->basic_builds, m);

    if (is_string) {
        bytes_push(text, '"');
        for (size_t i = 0; i < value.size; i++)
            basic_character_write(value.data[i], text);
        bytes_push(text, '"');
    } else if (value.size == 0) {
        bytes_push(text, '0');
    } else {
        basic_spell_number(build, m, value.data, text);
    }
}

/* Changes */

struct change {
    uint32_t count; /* of values that differ; and the first of them: */
    uint32_t index;
    struct value was, is;
};

static struct change find_change(const struct basic_sample *before,
                                 const struct basic_sample *after)
{
    struct change change = {0};
    size_t old_at = 0;
    size_t new_at = 0;

    for (uint32_t i = 0; old_at < before->values.size || new_at < after->values.size; i++) {
        struct value was = take_value(before, &old_at);
        struct value is = take_value(after, &new_at);

        if ((was.size != is.size || memcmp(was.data, is.data, is.size) != 0) && change.count++ == 0)
            change = (struct change){1, i, was, is};
    }
    return change;
}

bool basic_samples_differ(const struct basic_sample *before, const struct basic_sample *after)
{
    const struct bytes *a = &before->values;
    const struct bytes *b = &after->values;

    if (a->size == b->size && memcmp(bytes_text(a), bytes_text(b), a->size) == 0)
        return false;
    return find_change(before, after).count > 0;
}

void basic_change_write(const struct sources *s, const struct basic_reference *r,
                        const struct basic_sample *before, const struct basic_sample *after,
                        struct bytes *text)
{
    struct change change = find_change(before, after);
    const struct basic_sample *holder = change.index < after->variable.count ? after : before;
    struct basic_reference changed = r->rank > 0 ? *r : element_of(&holder->variable, change.index);

    basic_reference_write(&changed, text);
    bytes_printf(text, " = ");
    write_value(s, change.is, r->name.is_string, text);
    bytes_printf(text, " (was ");
    write_value(s, change.was, r->name.is_string, text);
    bytes_push(text, ')');
    if (change.count > 1)
        bytes_printf(text, " and %u more", change.count - 1);
}

/* vars */

static void write_element(const struct sources *s, const struct basic_variable *v, uint32_t index,
                          struct bytes *text)
{
    struct basic_sample sample = {.variable = *v};

    if (index < v->count)
        basic_variable_read(s->names->machine, v, index, 1, &sample.values);
    write_value(s, take_value(&sample, &(size_t){0}), v->name.is_string, text);
    bytes_free(&sample.values);
}

static void write_line(const struct sources *s, const struct basic_variable *v, uint32_t index,
                       struct bytes *text)
{
    struct basic_reference r = element_of(v, index);

    basic_reference_write(&r, text);
    bytes_printf(text, " = ");
    write_element(s, v, index, text);
    bytes_push(text, '\n');
}

/* As they are read: with the last subscript running fastest. */
static uint32_t index_in_order(const struct basic_variable *v, uint32_t position)
{
    uint32_t index = 0;

    for (unsigned i = v->rank; i-- > 0; position /= v->extent[i])
        index = index * v->extent[i] + position % v->extent[i];
    return index;
}

static void write_glimpse(const struct sources *s, const struct basic_variable *v,
                          struct bytes *text)
{
    basic_reference_write(&(struct basic_reference){.name = v->name}, text);
    for (uint32_t i = 0; i < MIN(v->count, GLIMPSE); i++) {
        bytes_printf(text, "%s", i == 0 ? " = {" : ", ");
        write_element(s, v, index_in_order(v, i), text);
    }
    bytes_printf(text, "%s}\n", v->count > GLIMPSE ? ", ..." : "");
}

static bool write_all(const struct sources *s, struct bytes *text, struct diag *diag)
{
    struct bytes list = {0};
    bool ok = basic_variables_list(s->names->machine, &list, diag);
    const struct basic_variable *all = (const void *)list.data;

    for (size_t i = 0; ok && i < list.size / sizeof *all; i++) {
        if (all[i].name.is_array)
            write_glimpse(s, &all[i], text);
        else
            write_line(s, &all[i], 0, text);
    }
    if (ok && list.size == 0)
        diag_warn(diag, "BASIC has no variables.");
    bytes_free(&list);
    return ok;
}

static bool fail_subscript(const char *name, const struct basic_variable *v, struct diag *diag)
{
    struct basic_reference last = element_of(v, v->count - 1);
    struct bytes text = {0};

    basic_reference_write(&last, &text);
    diag_fail(diag, "%.40s: there is no such element; the last is %s", name, bytes_text(&text));
    bytes_free(&text);
    return false;
}

bool basic_vars(struct sources *s, const char *name, struct bytes *text, struct diag *diag)
{
    struct basic_reference r;
    struct basic_variable v;
    uint32_t index = 0;

    if (!basic_of(s, diag))
        return false;
    if (!name)
        return write_all(s, text, diag);
    if (!basic_reference_parse(s, name, &r, diag) ||
        !basic_variable_find(s->names->machine, r.name, &v, diag))
        return false;
    if (v.count == 0 && r.name.is_array)
        return diag_fail(diag, "%.40s: BASIC has made no such array", name);
    if (v.count == 0)
        diag_warn(diag, "Nothing has set %.40s.", name);
    if (r.rank > 0 && !find_element(&v, &r, &index))
        return fail_subscript(name, &v, diag);
    if (r.rank > 0 || !r.name.is_array)
        write_line(s, &v, index, text);
    else
        for (uint32_t i = 0; i < v.count; i++)
            write_line(s, &v, index_in_order(&v, i), text);
    return true;
}

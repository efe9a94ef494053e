#include "debug/names.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "board/memory.h"
#include "formats/rom/firmware.h"
#include "guest/nassys.h"

enum {
    FARTHEST = 0x100,       /* from a name, that is still said to be near it */
    SIGNATURE_SIZE = 0x100, /* enough to tell one ROM from another */
};

static bool is_mapped(const struct machine *m, const struct firmware *rom)
{
    for (size_t i = 0; i < SIGNATURE_SIZE; i++)
        if (memory_peek(m, (uint16_t)(rom->address + i)) != rom->data[i])
            return false;
    return true;
}

/* Labels are read when they are first wanted, to keep start-up short. */
static const struct symbols *labels(struct names *n, size_t index)
{
    static const struct symbols none;
    const struct firmware *rom = &firmware[index];

    if (!is_mapped(n->machine, rom))
        return &none;
    if (n->labels[index].count == 0)
        symbols_parse(&n->labels[index], rom->name, rom->symbols, rom->symbols_size,
                      &(struct diag){0});
    return &n->labels[index];
}

static const struct symbols *asked(const struct names *n)
{
    return n->has_found ? &n->asked : &n->user;
}

static const struct symbols *shown(const struct names *n)
{
    return n->shows_found ? &n->user : asked(n);
}

static bool visit_table(const struct symbols *table, name_visitor *visit, void *context)
{
    for (size_t i = 0; i < table->count; i++)
        if (visit(context, table->symbol[i].name, table->symbol[i].value))
            return true;
    return false;
}

static bool visit_nassys(const struct machine *m, name_visitor *visit, void *context)
{
    const char *name;
    uint16_t address;

    if (!nassys_is_fitted(m))
        return false;
    for (size_t i = 0; (name = nassys_symbol(m, i, &address)); i++)
        if (visit(context, name, address))
            return true;
    return false;
}

static bool visit_built_in(struct names *n, name_visitor *visit, void *context)
{
    bool done = visit_nassys(n->machine, visit, context);

    for (size_t i = 0; !done && i < FIRMWARE_COUNT; i++)
        done = visit_table(labels(n, i), visit, context);
    return done;
}

bool names_visit(struct names *n, name_visitor *visit, void *context)
{
    return visit_table(shown(n), visit, context) || visit_built_in(n, visit, context);
}

struct pair {
    const char *name;
    uint16_t value;
};

static bool take_value(void *context, const char *name, uint16_t value)
{
    struct pair *pair = context;

    pair->value = value;
    return strcasecmp(name, pair->name) == 0;
}

static bool take_value_without_dollar(void *context, const char *name, uint16_t value)
{
    return name[0] == '$' && take_value(context, name + 1, value);
}

static bool take_name(void *context, const char *name, uint16_t value)
{
    struct pair *pair = context;

    if (value == pair->value)
        pair->name = name;
    return pair->name;
}

static bool value_in(const struct symbols *table, const char *name, uint16_t *value)
{
    char *as_in_c = format_string("_%s", name);
    bool found = symbols_value(table, name, value) || symbols_value(table, as_in_c, value);

    free(as_in_c);
    return found;
}

static bool built_in_value(struct names *n, const char *name, uint16_t *value)
{
    struct pair pair = {.name = name};

    if (!visit_built_in(n, take_value, &pair) &&
        !visit_nassys(n->machine, take_value_without_dollar, &pair))
        return false;
    *value = pair.value;
    return true;
}

static bool looks_like_number(const char *name)
{
    uint32_t number;

    return parse_hex(name, &number);
}

static bool label_value(const struct names *n, const char *name, uint16_t *value)
{
    return value_in(&n->user, name, value) && !symbols_at(&n->user, *value)->is_constant;
}

bool names_asked_value(const struct names *n, const char *name, uint16_t *value)
{
    return symbols_value(asked(n), name, value);
}

bool names_user_value(const struct names *n, const char *name, uint16_t *value)
{
    return value_in(&n->user, name, value);
}

bool names_value(struct names *n, const char *name, uint16_t *value)
{
    return value_in(asked(n), name, value) || (n->shows_found && label_value(n, name, value)) ||
           built_in_value(n, name, value) || value_in(&n->user, name, value);
}

bool names_label_value(const struct names *n, const char *name, uint16_t *value)
{
    return !looks_like_number(name) && label_value(n, name, value);
}

bool names_means_own(struct names *n, const char *name, uint16_t *value)
{
    uint16_t meant;

    return names_asked_value(n, name, value) ||
           (!looks_like_number(name) && names_user_value(n, name, value) &&
            names_value(n, name, &meant) && meant == *value);
}

void names_mention_passed_over(const struct names *n, const char *word, int64_t meant,
                               struct diag *diag)
{
    uint16_t label;

    for (size_t i = 0; i < n->file_count; i++)
        if (n->files[i].was_found && symbols_value(&n->files[i].contents.symbols, word, &label) &&
            label_value(n, word, &label) && label != meant)
            diag_warn(diag, "%s is taken as %04X; for the label at %04X, load %s by name", word,
                      (unsigned)meant, label, n->files[i].path);
}

static bool take_value_exactly(void *context, const char *name, uint16_t value)
{
    return take_value(context, name, value) && strcmp(name, ((struct pair *)context)->name) == 0;
}

static bool holds(const struct firmware *rom, uint16_t address)
{
    return (uint16_t)(address - rom->address) < rom->size;
}

bool names_value_in_code(struct names *n, const char *name, uint16_t address, uint16_t *value)
{
    struct pair pair = {.name = name};
    bool found = visit_table(shown(n), take_value_exactly, &pair) ||
                 visit_nassys(n->machine, take_value_exactly, &pair);

    for (size_t i = 0; !found && i < FIRMWARE_COUNT; i++)
        found =
            holds(&firmware[i], address) && visit_table(labels(n, i), take_value_exactly, &pair);
    if (!found && !names_visit(n, take_value_exactly, &pair))
        return looks_like_number(name)
                   ? value_in(asked(n), name, value) || built_in_value(n, name, value)
                   : names_value(n, name, value);
    *value = pair.value;
    return true;
}

static const char *label_at(struct names *n, const struct symbols *user, uint16_t address)
{
    const struct symbol *own = symbols_at(user, address);
    struct pair pair = {own && !own->is_constant ? own->name : NULL, address};

    if (!pair.name)
        visit_nassys(n->machine, take_name, &pair);
    for (size_t i = 0; !pair.name && i < FIRMWARE_COUNT; i++)
        pair.name = symbols_name(labels(n, i), address);
    return pair.name;
}

const char *names_at(struct names *n, uint16_t address)
{
    const char *label = label_at(n, shown(n), address);

    return label ? label : symbols_name(shown(n), address);
}

/* A built-in ROM's labels count only within it, and the user's only outside of those. */
static void append_near(struct names *n, const struct symbols *user, uint16_t address,
                        const char *before, struct bytes *text)
{
    const struct symbol *near = symbols_below(user, address);
    const char *name = label_at(n, user, address);

    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        if (holds(&firmware[i], address) && labels(n, i)->count > 0)
            near = symbols_below(labels(n, i), address);
    if (name)
        bytes_printf(text, "%s%s", before, name);
    else if (near && address - near->value < FARTHEST)
        bytes_printf(text, "%s%s+%s%X", before, near->name, address - near->value < 10 ? "" : "$",
                     (unsigned)(address - near->value));
    else if (symbols_name(user, address))
        bytes_printf(text, "%s%s", before, symbols_name(user, address));
}

void names_append_near(struct names *n, uint16_t address, const char *before, struct bytes *text)
{
    append_near(n, shown(n), address, before, text);
}

void names_append_label(struct names *n, uint16_t address, const char *before, struct bytes *text)
{
    append_near(n, &n->user, address, before, text);
}

void names_free(struct names *n)
{
    names_forget_files(n);
    free(n->files);
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        symbols_free(&n->labels[i]);
}

#include "guest/basic_variables.h"

#include <string.h>

#include "board/memory.h"
#include "formats/program/basic_program.h"

enum {
    NAME_SIZE = 2,
    VARIABLE_SIZE = NAME_SIZE + BASIC_NUMBER_SIZE,
    ARRAY_HEADER = NAME_SIZE + 2,
    MARK = 0x80, /* of a string on the second character, and of an FN on the first */
};

bool basic_variable_name_at(const struct machine *m, uint16_t address, struct basic_name *name)
{
    uint8_t marked = memory_peek(m, (uint16_t)(address - NAME_SIZE));
    char first = (char)(memory_peek(m, (uint16_t)(address - 1)) & ~MARK);
    char second = (char)(marked & ~MARK);

    *name = (struct basic_name){{first, second}, .is_string = marked & MARK};
    return first >= 'A' && first <= 'Z' &&
           (!second || (second >= 'A' && second <= 'Z') || (second >= '0' && second <= '9'));
}

struct walk {
    const struct machine *machine;
    uint32_t at, arrays, end;
    bool is_damaged;
};

static struct walk walk_start(const struct machine *m)
{
    struct walk w = {m, memory_peek_word(m, BASIC_PROGRAM_END),
                     memory_peek_word(m, BASIC_VARIABLES_END),
                     memory_peek_word(m, BASIC_ARRAYS_END), false};

    w.is_damaged = w.at < BASIC_TEXT || w.at > w.arrays || w.arrays > w.end ||
                   (w.arrays - w.at) % VARIABLE_SIZE != 0;
    if (w.is_damaged)
        w.at = BASIC_PROGRAM_END;
    return w;
}

/* Returns where it ends; or 0 if its sizes disagree. */
static uint32_t read_array(const struct walk *w, struct basic_variable *v)
{
    const struct machine *m = w->machine;
    uint32_t at = w->at + ARRAY_HEADER;
    uint32_t end = at + memory_peek_word(m, (uint16_t)(w->at + NAME_SIZE));

    v->name.is_array = true;
    v->rank = memory_peek(m, (uint16_t)at++);
    if (v->rank == 0 || v->rank > BASIC_MOST_SUBSCRIPTS)
        return 0;
    for (unsigned i = v->rank; i-- > 0; at += 2) {
        v->extent[i] = memory_peek_word(m, (uint16_t)at);
        v->count = MIN(v->count * v->extent[i], (uint32_t)ADDRESS_SPACE);
    }
    v->address = (uint16_t)at;
    return v->count > 0 && at + v->count * BASIC_NUMBER_SIZE == end && end <= w->end ? end : 0;
}

/* An FN's definition lies among the variables, and is passed over. */
static bool walk_on(struct walk *w, struct basic_variable *v)
{
    while (!w->is_damaged && w->at < w->end) {
        bool is_function = memory_peek(w->machine, (uint16_t)(w->at + 1)) & MARK;

        v->address = (uint16_t)(w->at + NAME_SIZE);
        v->count = 1;
        v->rank = 0;

        bool is_named = basic_variable_name_at(w->machine, v->address, &v->name);
        uint32_t end = w->at < w->arrays ? w->at + VARIABLE_SIZE : read_array(w, v);

        w->is_damaged = !is_named || end == 0;
        if (w->is_damaged)
            break;
        w->at = end;
        if (!is_function)
            return true;
    }
    return false;
}

static bool walk_end(const struct walk *w, struct diag *diag)
{
    return !w->is_damaged ||
           diag_fail(
               diag,
               "BASIC's variables make no sense at %04X: they are overwritten, or being moved",
               w->at);
}

bool basic_variables_list(const struct machine *m, struct bytes *list, struct diag *diag)
{
    struct walk w = walk_start(m);
    struct basic_variable v = {0};

    while (walk_on(&w, &v))
        bytes_append(list, &v, sizeof v);
    return walk_end(&w, diag);
}

bool basic_variable_find(const struct machine *m, struct basic_name name,
                         struct basic_variable *variable, struct diag *diag)
{
    struct walk w = walk_start(m);

    if (name.is_array && !w.is_damaged)
        w.at = w.arrays;
    else
        w.end = w.arrays;
    while (walk_on(&w, variable))
        if (memcmp(variable->name.letters, name.letters, NAME_SIZE) == 0 &&
            variable->name.is_string == name.is_string)
            return true;
    *variable = (struct basic_variable){.name = name};
    return walk_end(&w, diag);
}

void basic_variable_read(const struct machine *m, const struct basic_variable *variable,
                         uint32_t first, uint32_t count, struct bytes *values)
{
    uint16_t at = (uint16_t)(variable->address + first * BASIC_NUMBER_SIZE);

    if (!variable->name.is_string) {
        memory_read(m, at, (size_t)count * BASIC_NUMBER_SIZE, values);
        return;
    }
    for (; count > 0; count--, at += BASIC_NUMBER_SIZE) {
        uint8_t length = memory_peek(m, at);

        bytes_push(values, length);
        memory_read(m, memory_peek_word(m, at + 2), length, values);
    }
}

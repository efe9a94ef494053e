#include "debug/c_vars.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "debug/c_text.h"
#include "debug/c_value.h"

/* How near a variable is to the code that is running. Of two with one name, the nearer counts. */
enum nearness {
    OUT_OF_REACH,
    STATIC_ELSEWHERE,
    GLOBAL,
    STATIC_HERE,
    LOCAL, /* plus its level */
};

static unsigned nearness(const struct c_frame *frame, const struct cdb_variable *v)
{
    if (c_frame_has(frame, v))
        return LOCAL + v->level;
    if (v->storage != CDB_IN_MEMORY && v->storage != CDB_AT_PORT)
        return OUT_OF_REACH;
    if (!v->module)
        return GLOBAL;
    return !v->function && frame->function && strcmp(v->module, frame->function->module) == 0
               ? STATIC_HERE
               : STATIC_ELSEWHERE;
}

static const char *owner_of(const struct cdb_variable *v)
{
    return v->function ? v->function : v->module;
}

static bool is_called(const struct cdb_variable *v, const char *owner, const char *name)
{
    return strcmp(v->name, name) == 0 &&
           (!owner || (owner_of(v) && strcmp(owner_of(v), owner) == 0));
}

/* Each module that declares a global describes it, but only some may know its size. */
static const struct cdb_variable *nearest(const struct c_frame *frame, const char *owner,
                                          const char *name)
{
    const struct cdb_variable *variables = CDB_ITEMS(frame->cdb->variables, cdb_variable);
    const struct cdb_variable *best = NULL;

    for (size_t i = 0; i < CDB_COUNT(frame->cdb->variables, cdb_variable); i++) {
        const struct cdb_variable *v = &variables[i];

        if (is_called(v, owner, name) && !v->is_spill &&
            (!best || nearness(frame, v) > nearness(frame, best) ||
             (!v->module && !best->module && v->type.size > best->type.size)))
            best = v;
    }
    return best;
}

static void write_line(const struct c_frame *frame, const char *name, const struct c_object *object,
                       struct bytes *text)
{
    bytes_printf(text, "%s = ", name);
    c_value_write(frame, object, text);
    bytes_push(text, '\n');
}

static void write_unless_hidden(const struct c_frame *frame, const struct cdb_variable *v,
                                struct bytes *text)
{
    const char *owner = nearness(frame, v) == STATIC_ELSEWHERE ? owner_of(v) : NULL;

    if (nearest(frame, owner, v->name) != v)
        return;

    struct c_object object = c_frame_find(frame, v);
    if (owner)
        bytes_printf(text, "%s:", owner);
    write_line(frame, v->name, &object, text);
}

/* sdcc lists the parameters that come in registers, whose block is 0, backwards. */
static void write_locals(const struct c_frame *frame, struct bytes *text)
{
    for (size_t i = frame->local_count; i-- > 0;)
        if (frame->locals[i]->block == 0 && c_frame_has(frame, frame->locals[i]))
            write_unless_hidden(frame, frame->locals[i], text);
    for (size_t i = 0; i < frame->local_count; i++)
        if (frame->locals[i]->block > 0 && c_frame_has(frame, frame->locals[i]))
            write_unless_hidden(frame, frame->locals[i], text);
}

static void write_those(const struct c_frame *frame, enum nearness wanted, struct bytes *text)
{
    const struct cdb_variable *variables = CDB_ITEMS(frame->cdb->variables, cdb_variable);

    for (size_t i = 0; i < CDB_COUNT(frame->cdb->variables, cdb_variable); i++)
        if (variables[i].storage == CDB_IN_MEMORY && variables[i].address != CDB_NO_ADDRESS &&
            nearness(frame, &variables[i]) == wanted)
            write_unless_hidden(frame, &variables[i], text);
}

static void write_all(const struct c_frame *frame, struct bytes *text)
{
    write_locals(frame, text);
    write_those(frame, frame->function ? STATIC_HERE : STATIC_ELSEWHERE, text);
    write_those(frame, GLOBAL, text);
}

static bool is_only_one(const struct c_frame *frame, const struct cdb_variable *found,
                        const char *owner, struct diag *diag)
{
    const struct cdb_variable *variables = CDB_ITEMS(frame->cdb->variables, cdb_variable);

    for (size_t i = 0; i < CDB_COUNT(frame->cdb->variables, cdb_variable); i++) {
        const struct cdb_variable *v = &variables[i];

        if (v != found && is_called(v, owner, found->name) && v->storage == CDB_IN_MEMORY)
            return diag_fail(diag, "it could be %s:%s or %s:%s", owner_of(found), v->name,
                             owner_of(v), v->name);
    }
    return true;
}

static bool find_variable(const struct c_frame *frame, char *name, struct c_object *object,
                          struct diag *diag)
{
    char *colon = strchr(name, ':');
    const char *owner = colon ? name : NULL;

    if (colon)
        *colon = '\0';

    const struct cdb_variable *v = nearest(frame, owner, colon ? colon + 1 : name);
    if (!v)
        return diag_fail(diag, "sdcc describes no variable of that name");
    if (nearness(frame, v) == OUT_OF_REACH)
        return diag_fail(diag, "it is a local of some other function or block");
    *object = c_frame_find(frame, v);
    return nearness(frame, v) != STATIC_ELSEWHERE || is_only_one(frame, v, owner, diag);
}

static char *take_word(const char **path)
{
    size_t length = strcspn(*path, "[].-");
    char *word = format_string("%.*s", (int)length, *path);

    *path += length;
    return word;
}

static bool take_part(const struct c_frame *frame, const char **path, struct c_object *object,
                      struct diag *diag)
{
    bool is_arrow = strncmp(*path, "->", 2) == 0;
    char opening = **path;
    uint32_t index;
    bool ok;

    *path += is_arrow ? 2 : 1;

    char *word = take_word(path);
    if (is_arrow || opening == '.')
        ok = c_value_member(frame, object, word, diag);
    else if (opening == '[' && parse_decimal(word, &index) && *(*path)++ == ']')
        ok = c_value_element(frame, object, index, diag);
    else
        ok = diag_fail(diag, "expected .MEMBER, ->MEMBER or [N], with N in decimal");
    free(word);
    return ok;
}

static bool find_path(const struct c_frame *frame, const char *path, struct c_object *object,
                      struct diag *diag)
{
    size_t stars = strspn(path, "*");
    const char *rest = path + stars;
    char *name = take_word(&rest);
    bool ok = find_variable(frame, name, object, diag);

    free(name);
    while (ok && *rest)
        ok = take_part(frame, &rest, object, diag);
    while (ok && stars-- > 0)
        ok = c_value_element(frame, object, 0, diag);
    return ok || diag_prefix(diag, "%s", path);
}

/* Those of the program that has that address; else the newest. NULL if none is loaded. */
static const struct cdb *declarations_for(const struct names *n, uint16_t address)
{
    const struct cdb *found = NULL;

    for (size_t i = n->file_count; i-- > 0;) {
        const struct cdb *cdb = &n->files[i].contents.declarations;

        if (cdb_function_at(cdb, address))
            return cdb;
        if (!found && cdb->rows.size > 0)
            found = cdb;
    }
    return found;
}

bool c_vars_write(const struct sources *s, const char *path, struct bytes *text, struct diag *diag)
{
    const struct names *n = s->names;
    const struct cdb *cdb = declarations_for(n, n->machine->cpu.pc);
    struct c_frame frame;
    struct c_object object;
    bool ok = true;

    if (!cdb)
        return diag_fail(diag,
                         "no variables are known; load the .cdb file that sdcc --debug makes");
    c_frame_open(&frame, n->machine, cdb);
    if (frame.function)
        c_text_between(s, frame.function->start, frame.function->end, &frame.text);
    if (!path) {
        write_all(&frame, text);
        if (text->size == 0)
            bytes_printf(text, "no variables are in scope\n");
    } else if (find_path(&frame, path, &object, diag)) {
        write_line(&frame, path, &object, text);
    } else {
        ok = false;
    }
    c_frame_close(&frame);
    return ok;
}

bool c_vars_extent(const struct names *n, const char *path, uint16_t *address, uint32_t *size)
{
    const struct cdb *cdb = declarations_for(n, n->machine->cpu.pc);
    struct diag quiet = {0};
    struct c_frame frame;
    struct c_object object = {0};

    if (!cdb)
        return false;
    c_frame_open(&frame, n->machine, cdb);

    bool is_found = find_path(&frame, path, &object, &quiet);
    c_frame_close(&frame);
    if (!is_found || object.is_copy || object.unknown || object.doubt || object.type.size == 0)
        return false;
    *address = object.address;
    *size = object.type.size;
    return true;
}

uint16_t c_vars_stop_for(const struct names *n, const char *name, uint16_t address)
{
    const struct cdb *cdb = declarations_for(n, address);
    const struct cdb_function *function = cdb ? cdb_function_at(cdb, address) : NULL;
    const char *dot = strrchr(name, '.'); /* after a static's module */

    if (!function || strcasecmp(dot ? dot + 1 : name, function->name) != 0)
        return address;

    /* In a function that is all on one line, nothing tells the prologue from the statements. */
    uint16_t body = c_past_prologue(n->machine, cdb, address);
    const struct span *head = lines_at(&n->lines, address);
    const struct span *next = lines_at(&n->lines, body);
    return head && next && head->line == next->line ? address : body;
}

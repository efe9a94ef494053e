#include "host/launch.h"

#include <stdlib.h>
#include <string.h>

#include "session/basic.h"
#include "session/operator.h"

static bool set_basic_path(struct launch *l, struct session *s, const char *path)
{
    if (l->basic_path)
        return diag_fail(&s->diag, "%s: BASIC holds one program at a time, and %s came first", path,
                         l->basic_path);
    l->basic_path = copy_string(path);
    bytes_printf(&l->advice, "%s is in BASIC. Type RUN to start it, or use --run.\n", path);
    return true;
}

static void add_code(struct launch *l, const char *path, const struct program *program)
{
    bytes_printf(&l->advice, "%s is at %04X-%04X.", path, program->start, program->end - 1);
    if (!l->code)
        bytes_printf(&l->advice, " Type E%04X to start it, or use --run.",
                     program->has_entry ? program->entry : program->start);
    bytes_push(&l->advice, '\n');
    if (!l->code) {
        l->code = allocate(sizeof *l->code);
        l->code->entry = program->has_entry ? program->entry : (uint16_t)program->start;
    }
    for (uint32_t at = program->start; at < program->end; at++)
        if (program->present[at])
            program_add(l->code, at, &program->data[at], 1);
}

bool launch_add(struct launch *l, struct session *s, const struct media_file *p, int32_t address)
{
    if (p->kind == FILE_LISTING && address == OWN_ADDRESS) {
        if (!set_basic_path(l, s, p->path))
            return false;
        l->image = memcpy(allocate(sizeof *l->image), p->program, sizeof *l->image);
        l->is_listing = true;
        return true;
    }

    struct program *program = allocate(sizeof *program);
    enum cas_kind kind;
    bool ok = load_unpack(p, address, program, &kind, &s->diag) &&
              load_check(s->machine, p->path, program, &s->diag) &&
              (!cas_kind_is_basic(kind) || set_basic_path(l, s, p->path));

    if (ok && kind == CAS_HEADLESS_BASIC) {
        l->image = program;
        return true;
    }
    if (ok && kind == CAS_BASIC)
        cassette_take(&s->cassette, p);
    else if (ok)
        add_code(l, p->path, program);
    free(program);
    return ok;
}

void launch_note_tape(struct launch *l, const struct media_file *tape)
{
    struct cas cas;

    cas_scan(&tape->bytes, &cas);
    bytes_printf(&l->advice, "%s is in the deck.", tape->path);

    const struct cas_file *f = cas.files;
    if (cas.file_count > 0 && f->kind == CAS_BASIC)
        bytes_printf(&l->advice, " Type J, Enter, CLOAD and RUN, or use --run.");
    else if (cas.file_count > 0 && (f->kind == CAS_PLAIN || f->kind == CAS_SELF_LOADING))
        bytes_printf(&l->advice, " Type R to read it and E%04X to start it, or use --run.",
                     f->has_entry ? f->entry : f->blocks[0].address);
    bytes_push(&l->advice, '\n');
    cas_free(&cas);
}

static bool enter_basic_program(const struct launch *l, struct session *s)
{
    if (l->image)
        return basic_load(s, l->basic_path, l->image, l->is_listing);
    return basic_enter(&s->runner, l->basic_path) && operator_command(&s->runner, "CLOAD\n");
}

/* Code goes in last, so that nothing that the firmware does on the way can overwrite it. */
static bool prepare(const struct launch *l, struct session *s)
{
    if (l->boot.system)
        return !l->run || boot_start(&l->boot, &s->runner);
    if (l->basic_path && !enter_basic_program(l, s))
        return false;
    if (l->run && !l->basic_path)
        return operator_execute(&s->runner,
                                l->address >= 0 ? (uint16_t)l->address : l->code->entry);
    return !l->code || !load_needs_monitor(s->machine, l->code) ||
           operator_await_monitor(&s->runner);
}

bool launch_start(const struct launch *l, struct session *s)
{
    s->busy = s->runner.hurry = true;

    bool ok = prepare(l, s);
    if (ok && l->code)
        session_store(s, l->code);
    ok = ok && (!l->run || !l->basic_path || operator_type(&s->runner, "RUN\n"));
    s->busy = s->runner.hurry = false;
    return ok;
}

void launch_free(struct launch *l)
{
    free(l->boot.path);
    free(l->code);
    free(l->image);
    free(l->basic_path);
    bytes_free(&l->advice);
}

/* Unpacking the command line's programs, and finding which is to start. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/lines/readers.h"
#include "formats/program/basic_program.h"
#include "formats/program/document.h"
#include "guest/basic_callers.h"
#include "host/launch.h"
#include "session/assembler.h"

static bool add_basic(struct launch *l, const char *path, const struct program *saved,
                      struct diag *diag)
{
    if (l->basic_path)
        return diag_fail(diag, "%s: BASIC holds one program at a time, and %s came first", path,
                         l->basic_path);
    l->basic_path = copy_string(path);
    start_take(&l->start, path, NULL);
    l->start.known = program_identify_basic(saved);
    if (l->start.known)
        l->start.needs = l->start.known->needs;
    bytes_printf(&l->advice, "%s is in BASIC. Type RUN to start it, or use --run.\n", path);
    return true;
}

static struct program *copy_program(const struct program *program)
{
    return memcpy(allocate(sizeof *program), program, sizeof *program);
}

static void advise_on_code(struct launch *l)
{
    const struct start *start = &l->start;
    struct bytes needs = {0};

    if (start->known && start->known->refusal)
        bytes_printf(&l->advice, " It is %s, which %s.", start->known->title,
                     start->known->refusal);
    else if (start->known && needs_describe(&start->needs, &needs))
        bytes_printf(&l->advice, " It is %s, which starts at %04X and needs %s: use --run.",
                     start->known->title, start->entry, bytes_text(&needs));
    else
        bytes_printf(&l->advice, " Type E%04X to start it, or use --run.", start->entry);
    bytes_free(&needs);
}

static bool is_program(const struct given *file)
{
    if (file->address != OWN_ADDRESS || assembler_has_made(&file->media) ||
        program_identify(file->program))
        return true;
    return !file->media.no_program && !document_recognise(file->program);
}

static bool has_lines_beside(const char *program)
{
    bool has = false;

    for (const char *const *extension = debug_file_extensions; !has && *extension; extension++) {
        char *path = path_with_extension(program, *extension);
        struct bytes file = {0};
        uint8_t first;
        uint64_t size;

        has = file_glimpse(path, &first, 1, &size) > 0 &&
              file_read(path, &file, &(struct diag){0}) && debug_file_recognise(&file);
        bytes_free(&file);
        free(path);
    }
    return has;
}

static void add_code(struct launch *l, const struct given *file, struct diag *diag)
{
    const char *path = file->media.path;
    const struct program *program = file->program;
    bool is_source = assembler_has_made(&file->media);

    if (!l->run && file->media.no_program && !is_program(file))
        diag_warn(diag, "%s: %s", path, file->media.no_program);
    bytes_printf(&l->advice, "%s is at %04X-%04X.", path, program->start, program->end - 1);
    if (!l->start.path && is_program(file)) {
        start_take(&l->start, path, program);
        l->names_entry = program->has_entry;
        if (is_source)
            l->start.entry = l->start.plain_entry;
        advise_on_code(l);
    }
    bytes_push(&l->advice, '\n');
    bytes_add_string(&l->code_paths, copy_string(path));
    bytes_add_string(&l->listings, copy_string(is_source ? bytes_text(&file->media.bytes) : ""));
    l->is_own = l->is_own || is_source || has_lines_beside(path);
    if (!l->code)
        l->code = allocate(sizeof *l->code);
    for (uint32_t at = program->start; at < program->end; at++)
        if (program->present[at])
            program_add(l->code, at, &program->data[at], 1);
}

static bool add_file(struct launch *l, struct given *file, struct diag *diag)
{
    const struct media_file *p = &file->media;

    if (p->kind == FILE_LISTING && file->address == OWN_ADDRESS) {
        if (!add_basic(l, p->path, p->program, diag))
            return false;
        l->image = copy_program(p->program);
        l->is_listing = true;
        return true;
    }
    file->program = allocate(sizeof *file->program);
    if (!load_unpack(p, file->address, file->program, &file->tape_kind, diag))
        return false;
    if (l->run && l->address < 0 && !l->start.path && file->address == OWN_ADDRESS &&
        !cas_kind_is_basic(file->tape_kind) && !program_identify(file->program) &&
        basic_program_of_dump(file->program))
        file->tape_kind = CAS_HEADLESS_BASIC;
    if (!cas_kind_is_basic(file->tape_kind)) {
        add_code(l, file, diag);
        return true;
    }
    if (!add_basic(l, p->path, file->program, diag))
        return false;
    if (file->tape_kind == CAS_HEADLESS_BASIC)
        l->image = copy_program(file->program);
    return true;
}

/* Whether it is a tape of something other than a program. `*has_address` if it could be loaded. */
static bool is_data_tape(const struct media_file *tape, bool *has_address)
{
    struct program *program = allocate(sizeof *program);
    struct diag quiet = {0};
    enum cas_kind kind = CAS_PLAIN;
    struct cas cas;

    cas_scan(&tape->bytes, &cas);
    *has_address =
        cas_program(tape->path, &tape->bytes, program, &kind, &quiet) && kind != CAS_PASCAL;

    bool is_data =
        cas.file_count == 0 || kind == CAS_PASCAL || (*has_address && document_recognise(program));
    cas_free(&cas);
    free(program);
    return is_data;
}

/* ZEAP, NASPEN and DEBUG go in a socket, and are programs all the same. */
static void find_program_in_rom(const struct given_files *g, struct start *start)
{
    for (const struct given *file = g->file; !start->known && file < g->file + g->count; file++) {
        struct program *program = allocate(sizeof *program);
        struct diag quiet = {0};
        struct rom rom = {0};

        if (file->to == TO_SOCKET && rom_of_file(&file->media, &rom, &quiet) &&
            program_add(program, rom.address, rom.data.data, rom.data.size) &&
            program_identify(program))
            start_take(start, file->media.path, program);
        rom_free(&rom);
        free(program);
    }
}

/* With --run, the first program is the one to start, and a tape of one is read for the user. */
static bool is_to_be_read(const struct launch *l, const struct given *tape)
{
    bool has_address;

    if (!l->run || l->start.path)
        return false;
    return !is_data_tape(&tape->media, &has_address) ||
           (l->address >= 0 && has_address && !l->code);
}

/* It is all that --run was given. */
static bool refuse_data(const struct given *file, struct diag *diag)
{
    struct program *program = allocate(sizeof *program);
    enum cas_kind kind;

    if (file->media.no_program) {
        diag_fail(diag, "%s: %s", file->media.path, file->media.no_program);
    } else if (load_unpack(&file->media, file->address, program, &kind, diag)) {
        const struct document_type *type = document_recognise(program);

        diag_fail(diag, "%s: it is %s, and no program; %s", file->media.path, type->title,
                  type->use);
    }
    free(program);
    return false;
}

static bool has_disks(const struct given_files *g, const struct options *o)
{
    for (const struct given *file = g->file; file < g->file + g->count; file++)
        if (file->to == TO_DRIVE)
            return true;
    return o->disks.count > 0;
}

/* Another file or a ROM may be just what a program lacks. */
static bool is_alone(const struct given_files *g, const struct options *o)
{
    return g->count == 1 && o->roms.count == 0 && !has_disks(g, o);
}

/* On its disk, such a program finds the add-on loaded already. */
static void look_for_add_on(const struct program *saved, struct bytes *lacks)
{
    struct bytes text = {0};
    uint16_t line;

    basic_text_of(saved, &text);
    if (basic_find_added_statement(&text, &line))
        bytes_printf(lacks,
                     " Line %u has a SET statement of an add-on, such as the AVC's G48 or "
                     "PolyDos's Disk BASIC. Boot its disk to have that; see nascom-basic(7).",
                     line);
    bytes_free(&text);
}

bool launch_plan(struct launch *l, struct given_files *g, const struct options *o,
                 struct diag *diag)
{
    const struct given *first = NULL;

    l->address = -1;
    if (g->fault)
        return true;
    l->run = o->run;
    l->address = o->run_address;
    l->is_own = o->watch;
    for (struct given *file = g->file; file < g->file + g->count; file++) {
        l->is_own = l->is_own || file->to == TO_DEBUGGER;
        if (!first && (file->to == TO_MEMORY || file->to == TO_DECK))
            first = file;
        if ((file->to == TO_MEMORY || (file->to == TO_DECK && is_to_be_read(l, file))) &&
            !add_file(l, file, diag))
            return false;
    }
    if (!l->run)
        return true;
    if (o->run_name && !launch_find_entry(l, g, o->run_name, diag))
        return false;
    if (!l->start.path && l->address < 0 && !has_disks(g, o))
        find_program_in_rom(g, &l->start);
    if (l->address >= 0) {
        l->start.entry = (uint16_t)l->address;
        return true;
    }
    if (l->start.known && l->start.known->refusal && is_alone(g, o))
        return diag_fail(diag, "%s: it is %s, which %s", l->start.path, l->start.known->title,
                         l->start.known->refusal);
    if (l->image && is_alone(g, o) && g->file[0].media.is_off_disk)
        look_for_add_on(l->image, &l->lacks);
    return l->start.path || !first || refuse_data(first, diag);
}

bool launch_has_program(const struct launch *l)
{
    return l->code || l->start.path || l->address >= 0;
}

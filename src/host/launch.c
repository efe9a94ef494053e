#include "host/launch.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "board/nascom4.h"
#include "cards/floppy.h"
#include "formats/lines/readers.h"
#include "formats/open/disk_pick.h"
#include "formats/program/basic_program.h"
#include "formats/program/document.h"
#include "guest/nassys.h"
#include "session/assembler.h"
#include "session/basic.h"
#include "session/operator.h"

/* Planning */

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
    int stem = (int)(path_extension(program) - program);
    bool has = false;

    for (const char *const *extension = debug_file_extensions; !has && *extension; extension++) {
        char *path = format_string("%.*s%s", stem, program, *extension);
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

/* Another file or a ROM may be just what it lacks. */
static bool is_refused(const struct start *start, const struct given_files *g,
                       const struct options *o)
{
    return start->known && start->known->refusal && g->count == 1 && o->roms.count == 0 &&
           !has_disks(g, o);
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
    if (!l->start.path && l->address < 0 && !has_disks(g, o))
        find_program_in_rom(g, &l->start);
    if (l->address >= 0) {
        l->start.entry = (uint16_t)l->address;
        return true;
    }
    if (is_refused(&l->start, g, o))
        return diag_fail(diag, "%s: it is %s, which %s", l->start.path, l->start.known->title,
                         l->start.known->refusal);
    return l->start.path || !first || refuse_data(first, diag);
}

bool launch_has_program(const struct launch *l)
{
    return l->code || l->start.path || l->address >= 0;
}

/* Placing */

static void advise_on_tape(struct launch *l, const struct media_file *tape)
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

/* A tape that has gone straight to memory may be wanted in the deck as well. */
static void keep_in_deck(const struct launch *l, const struct given *tape, const char *record,
                         struct session *s)
{
    char *file = input_file(tape->media.path);

    if (record && is_same_file(file, record)) {
        cassette_take(&s->cassette, &tape->media);
        s->machine->board.serial.deck.position = tape->media.bytes.size;
    } else if (l->address >= 0 && !tape->program->present[l->address]) {
        cassette_take(&s->cassette, &tape->media); /* for whatever is started, to read */
    }
    free(file);
}

static bool place_file(struct launch *l, const struct given *file, bool deck_is_free,
                       struct session *s)
{
    if (file->program && !load_check(s->machine, file->media.path, file->program, &s->diag))
        return false;
    if (file->to != TO_DECK || (file->program && file->tape_kind != CAS_BASIC))
        return true;
    if (!deck_is_free)
        return diag_fail(&s->diag, "%s: the deck holds one tape, and %s is in it", file->media.path,
                         s->cassette.name);
    cassette_take(&s->cassette, &file->media);
    if (!file->program)
        advise_on_tape(l, &file->media);
    return true;
}

bool launch_offer_programs(const char *disk, struct diag *diag)
{
    struct bytes list = {0};

    if (disk_list_programs(disk, &list))
        diag_fail(diag, "%s; %s", diag->error, bytes_text(&list));
    bytes_free(&list);
    return false;
}

static bool refuse_to_run(const struct given_files *g, struct session *s)
{
    static const char *const titles[] = {
        [TO_DEBUGGER] = "a list of symbols",
        [TO_MACHINE] = "a snapshot",
        [TO_DRIVE] = "a disk or card image",
        [TO_SOCKET] = "a known ROM or font",
    };

    for (unsigned drive = 0; !g->snapshot && drive < floppy_drives.units; drive++) {
        const char *name = drives_slot(&s->drives, &floppy_drives, drive)->named;

        if (!name)
            continue;
        diag_fail(&s->diag, "%s: --run cannot boot it, as %s", name,
                  s->machine->config.model->is_in_menu ? "a NASCOM 4 boots a disk from its menu"
                                                       : "it has no file system that is known");
        return launch_offer_programs(name, &s->diag);
    }
    if (g->count == 0)
        return diag_fail(&s->diag, "--run needs a program or an address");
    return diag_fail(&s->diag, "%s: it is %s, and --run needs a program or an address",
                     g->file[0].media.path, titles[g->file[0].to]);
}

/* To run an SD card is to come to its menu. */
static bool runs_menu(const struct given_files *g, struct drives *drives)
{
    const struct slot *sd = drives_slot(drives, &sd_drive, 0);

    return !g->snapshot && sd->named && sd->image && !drives_slot(drives, &floppy_drives, 0)->named;
}

bool launch_place(struct launch *l, const struct given_files *g, const struct options *o,
                  struct session *s)
{
    const struct given *end = g->file + g->count;

    for (const struct given *file = g->file; file < end; file++)
        if (!place_file(l, file, !s->cassette.name || g->snapshot, s))
            return false;
    for (const struct given *file = g->file; file < end; file++)
        if (file->to == TO_DECK && file->program && !s->cassette.name)
            keep_in_deck(l, file, o->record, s);
    if (l->run && !launch_has_program(l) && !l->boot.system) {
        l->run = false;
        return runs_menu(g, &s->drives) || refuse_to_run(g, s);
    }
    return !l->basic_path || !l->code || l->code->end <= BASIC_BASE ||
           diag_fail(&s->diag,
                     "%s: it is a BASIC program, and the code that is given with it takes BASIC's "
                     "place at E000",
                     l->basic_path);
}

/* Starting */

static const char *arguments_of(const struct launch *l)
{
    return l->start.known && l->start.entry == l->start.known->entry ? l->start.needs.arguments
                                                                     : NULL;
}

void launch_announce(const struct launch *l, const struct needs *granted, struct diag *diag)
{
    const struct start *start = &l->start;
    const char *remark = start->known ? start->known->remark : NULL;
    struct needs chosen = *granted;
    struct bytes with = {0};
    struct bytes text = {0};

    chosen.arguments = arguments_of(l);
    if (needs_describe(&chosen, &with) || remark || l->lacks.size > 0 ||
        (l->address < 0 && start->entry != start->plain_entry)) {
        if (start->known)
            bytes_printf(&text, "it is %s, and ", start->known->title);
        if (l->averted.kind != CRASH_NONE) {
            bytes_printf(&text, "it crashed in a trial (");
            crash_describe(&l->averted, &text);
            bytes_printf(&text, "), so ");
        }
        bytes_printf(&text, start->known ? "is started" : "it is started");
        if (!start->is_basic)
            bytes_printf(&text, " at %04X", start->entry);
        diag_warn(diag, "%s: %s%s%s.%s%s%s", start->path, bytes_text(&text),
                  with.size ? " with " : "", bytes_text(&with), bytes_text(&l->lacks),
                  remark ? " " : "", remark ? remark : "");
    }
    bytes_free(&with);
    bytes_free(&text);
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
        return operator_execute(&s->runner, l->start.entry, arguments_of(l));
    return !l->code || !load_needs_monitor(s->machine, l->code) ||
           operator_await_monitor(&s->runner);
}

static void find_lines(const struct launch *l, struct names *names, struct diag *diag)
{
    const char *text = NULL;

    for (const char *path = NULL; (path = bytes_next_string(&l->code_paths, path));) {
        struct bytes listing = {0};

        text = bytes_next_string(&l->listings, text);
        bytes_append(&listing, text, strlen(text));
        load_lines(names, path, *text ? &listing : NULL, l->code, diag);
        bytes_free(&listing);
    }
    names_check(names, diag);
}

bool launch_load(struct launch *l, struct session *s)
{
    bool was_busy = s->busy;

    s->busy = s->runner.hurry = true;

    bool ok = prepare(l, s);
    if (ok && l->code)
        session_store(s, l->code);
    if (ok)
        find_lines(l, &s->debugger.names, &s->diag);
    if (ok && l->run)
        crash_watch_start(&s->crash_watch, s->machine, l->code);
    if (l->start.path) {
        start_free(&s->start);
        s->start = l->start;
        l->start.path = NULL;
    }
    s->busy = was_busy;
    s->runner.hurry = false;
    return ok;
}

/* Machine code is at its entry already. */
bool launch_go(const struct launch *l, struct session *s)
{
    bool was_busy = s->busy;

    s->busy = true;

    bool ok = !l->run || !l->basic_path || operator_type(&s->runner, "RUN\n");
    s->busy = was_busy;
    return ok;
}

void launch_free(struct launch *l)
{
    free(l->boot.path);
    free(l->code);
    bytes_free(&l->code_paths);
    bytes_free(&l->listings);
    free(l->image);
    free(l->basic_path);
    free(l->font);
    start_free(&l->start);
    bytes_free(&l->lacks);
    bytes_free(&l->advice);
}

#include "host/launch.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "board/nascom4.h"
#include "cards/floppy.h"
#include "formats/open/disk_pick.h"
#include "guest/nassys.h"
#include "session/basic.h"
#include "session/operator.h"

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

void launch_find_lines(const struct launch *l, struct names *names, struct diag *diag)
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
        launch_find_lines(l, &s->debugger.names, &s->diag);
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

    bool ok = !l->run || !l->basic_path ||
              (l->holds_basic ? basic_start_held(&s->runner) : operator_type(&s->runner, "RUN\n"));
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

#include "host/setup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/number.h"
#include "cards/cards.h"
#include "cards/floppy.h"
#include "cards/printer.h"
#include "commands/interpreter.h"
#include "guest/nassys.h"
#include "session/roms.h"
#include "session/state.h"

/* A file on the command line. */
struct given {
    struct media_file media;
    int32_t address;
    enum destination to;
};

struct setup {
    struct session *session;
    const struct options *options;
    struct launch *launch;
    struct rom_path rom_path;
    struct given *files;
    size_t file_count;
    const struct media_file *snapshot; /* among them */
    bool resuming;                     /* from --state, so the programs are in memory already */
};

static enum use use_of(enum file_kind kind)
{
    if (kind & ANY_TAPE)
        return USE_GIVEN_TAPE;
    return kind == FILE_SNAPSHOT ? USE_GIVEN_SNAPSHOT : USE_INPUT;
}

static bool open_file(struct setup *u, const char *spec, bool as_tape)
{
    struct given *file = &u->files[u->file_count++];
    char *path = copy_string(spec);
    struct diag *diag = &u->session->diag;
    uint32_t number;

    file->address = cut_address(path);

    bool ok = as_tape ? media_file_open_tape(&file->media, path, diag)
                      : media_file_open(&file->media, path, diag);
    if (!ok && u->options->run && parse_hex(path, &number) && access(path, F_OK) != 0)
        diag_fail(diag, "%s; for an address, write --run=%s", diag->error, path);
    free(path);
    if (!ok)
        return false;
    file->to = load_destination(&file->media, file->address);
    if (file->to != TO_DRIVE) /* the drives answer for those */
        in_use_add(&u->session->in_use, NULL, file->media.path, use_of(file->media.kind));
    if (file->to == TO_MACHINE)
        u->snapshot = &file->media;
    return true;
}

/* Each destination has its turn, as what goes to one may decide what another is. */
static bool send_files(struct setup *u, enum destination to)
{
    for (const struct given *file = u->files; file < u->files + u->file_count; file++)
        if (file->to == to && !load_media(u->session, &file->media, to, file->address))
            return false;
    return true;
}

static bool open_files(struct setup *u)
{
    const struct options *o = u->options;

    u->files = allocate((o->files.count + 1) * sizeof *u->files);
    for (size_t i = 0; i < o->files.count; i++)
        if (!open_file(u, o->files.word[i], false))
            return false;
    return !o->tape || open_file(u, o->tape, true);
}

static bool fit_roms(struct setup *u)
{
    const struct options *o = u->options;
    struct session *s = u->session;

    for (size_t i = 0; i < o->roms.count; i++)
        if (!roms_fit_named(&s->roms, &u->rom_path, o->roms.word[i]))
            return false;
    if (o->font && !roms_fit_font(&s->roms, &u->rom_path, o->font))
        return false;
    return send_files(u, TO_SOCKET);
}

static bool name_next(struct drives *d, enum file_kind kind, const char *name)
{
    struct slot *slot = drives_next_unnamed(d, kind, name);

    if (slot)
        drives_name(d, slot, name);
    return slot;
}

/* N:FILE */
static bool has_drive_number(const char *spec)
{
    return spec[0] >= '0' && spec[0] <= '9' && spec[1] == ':';
}

static bool name_numbered(struct drives *d, const char *spec)
{
    unsigned drive = (unsigned)(spec[0] - '0');

    if (drive >= floppy_drives.units)
        return diag_fail(d->diag, "%s: the drives are 0 to 3", spec);
    drives_name(d, drives_slot(d, &floppy_drives, drive), spec + 2);
    return true;
}

/* Those with a number go first, so that the rest take the drives that are left. */
static bool name_images(struct setup *u)
{
    const struct options *o = u->options;
    struct drives *d = &u->session->drives;

    for (size_t i = 0; i < o->disks.count; i++)
        if (has_drive_number(o->disks.word[i]) && !name_numbered(d, o->disks.word[i]))
            return false;
    for (size_t i = 0; i < o->disks.count; i++)
        if (!has_drive_number(o->disks.word[i]) && !name_next(d, FILE_DISK, o->disks.word[i]))
            return false;
    for (const struct given *file = u->files; file < u->files + u->file_count; file++)
        if (file->to == TO_DRIVE && !name_next(d, file->media.kind, file->media.path))
            return false;
    return !o->sd || name_next(d, FILE_SD, o->sd);
}

/*
 * A tape that is run goes straight to memory. If it is recorded to as well, it has to be at hand.
 */
static void keep_in_deck(struct setup *u, const struct media_file *tape)
{
    struct session *s = u->session;
    char *file = input_file(tape->path);

    if (!s->cassette.name && u->options->record && is_same_file(file, u->options->record)) {
        cassette_take(&s->cassette, tape);
        s->machine->board.serial.deck.position = tape->bytes.size;
    }
    free(file);
}

/* Without --run a tape goes in the deck. With it, the first program given is the one to start. */
static bool place_programs(struct setup *u)
{
    struct session *s = u->session;
    struct launch *l = u->launch;

    for (const struct given *file = u->files; file < u->files + u->file_count; file++) {
        bool to_run = l->run && !l->code && !l->basic_path;

        if (file->to != TO_DECK && file->to != TO_MEMORY)
            continue;
        if (file->to == TO_MEMORY || to_run) {
            if (!launch_add(l, s, &file->media, file->address))
                return false;
            if (file->media.kind == FILE_TAPE)
                keep_in_deck(u, &file->media);
        } else if (s->cassette.name && !u->snapshot) {
            return diag_fail(&s->diag, "%s: the deck holds one tape, and %s is in it",
                             file->media.path, s->cassette.name);
        } else {
            cassette_take(&s->cassette, &file->media);
            launch_note_tape(l, &file->media);
        }
    }
    return true;
}

static bool refuse_to_run(const struct setup *u)
{
    static const char *const titles[] = {
        [TO_DEBUGGER] = "a list of symbols",
        [TO_MACHINE] = "a snapshot",
        [TO_DRIVE] = "a disk or card image",
        [TO_SOCKET] = "a known ROM or font",
    };
    struct session *s = u->session;

    for (unsigned drive = 0; !u->snapshot && drive < floppy_drives.units; drive++) {
        const char *name = drives_slot(&s->drives, &floppy_drives, drive)->named;

        if (name)
            return diag_fail(&s->diag, "%s: --run cannot boot it, as %s", name,
                             s->machine->config.model->is_in_menu
                                 ? "a NASCOM 4 boots a disk from its menu"
                                 : "it has no file system that is known");
    }
    if (u->file_count == 0)
        return diag_fail(&s->diag, "--run needs a program or an address");
    return diag_fail(&s->diag, "%s: it is %s, and --run needs a program or an address",
                     u->files[0].media.path, titles[u->files[0].to]);
}

static bool check_launch(const struct setup *u)
{
    const struct launch *l = u->launch;

    if (l->run && l->address < 0 && !l->code && !l->basic_path && !l->boot.system)
        return refuse_to_run(u);
    return !l->basic_path || !l->code || l->code->end <= BASIC_BASE ||
           diag_fail(&u->session->diag,
                     "%s: it is a BASIC program, and the code that is given with it takes BASIC's "
                     "place at E000",
                     l->basic_path);
}

/* Whether something other than a disk is to be started, by --run or by hand. */
static bool has_program(const struct setup *u, struct bytes *roms)
{
    bool any = u->options->run_address >= 0;

    for (const struct given *file = u->files; file < u->files + u->file_count; file++) {
        struct diag quiet = {0};
        struct rom rom = {0};

        if (file->to == TO_SOCKET && rom_of_file(&file->media, &rom, &quiet))
            bytes_add_string(roms, copy_string(rom.known->name));
        any |= file->to == TO_MEMORY || (file->to == TO_DECK && u->options->run);
        rom_free(&rom);
    }
    return any;
}

/* A machine that has a controller is as the user wants it, unless --run asks for more. */
static bool choose_machine(struct setup *u, struct boot *boot, bool *starts)
{
    const struct options *o = u->options;
    struct machine *m = u->session->machine;
    bool has_controller = machine_drives(m, &floppy_drives);
    struct machine_config config = m->config;
    struct bytes roms = {0};

    *starts = !has_program(u, &roms);
    for (size_t i = 0; i < o->roms.count; i++) {
        const struct known_rom *known = roms_identify(o->roms.word[i]);

        if (known)
            bytes_add_string(&roms, copy_string(known->name));
    }
    if (!has_controller || (o->run && *starts && !config.model->is_in_menu))
        boot_recognise(boot, drives_slot(&u->session->drives, &floppy_drives, 0), &roms,
                       &u->rom_path);
    bytes_free(&roms);
    if (!boot->system)
        return true;
    boot_configure(boot, *starts, &config);
    config.boot = o->has_boot ? m->config.boot : config.boot;
    if (!config_complete(&config, &u->session->diag))
        return diag_prefix(&u->session->diag, "%s: for the controller that it needs", boot->path);
    machine_become(m, config_build(&config));
    return true;
}

static bool plan_boot(struct setup *u, struct boot *boot, bool starts)
{
    struct session *s = u->session;
    struct launch *l = u->launch;

    if (!boot_fit_rom(boot, starts, &s->roms, &u->rom_path))
        return false;
    if (!starts)
        return true;
    if (boot->flaw && l->run)
        return diag_fail(&s->diag,
                         "%s: it cannot be booted, as %s; \"nascom-disk ls\" lists its files",
                         boot->path, boot->flaw);
    if (boot->flaw)
        session_notice(s, "%s: it will not boot, as %s; give a system disk before it", boot->path,
                       boot->flaw);
    else if (*boot->keys)
        bytes_printf(&l->advice, "%s is in drive %d. Type %.*s to start it, or use --run.\n",
                     boot->path, boot->drive, (int)strcspn(boot->keys, "\n"), boot->keys);
    l->boot = *boot;
    boot->path = NULL;
    return true;
}

static bool fit_for_disks(struct setup *u)
{
    struct boot boot = {0};
    bool starts = false;
    bool ok = choose_machine(u, &boot, &starts) && fit_roms(u) &&
              (!boot.system || plan_boot(u, &boot, starts));

    free(boot.path);
    return ok;
}

static void set_clocks(struct machine *m, const struct options *o)
{
    time_t now = time(NULL);

    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->set_date)
            d->type->set_date(d, o->has_date ? &o->date : localtime(&now));
}

static bool build_afresh(struct setup *u)
{
    struct session *s = u->session;
    const struct program *code;

    if (!fit_for_disks(u) || !drives_insert_named(&s->drives))
        return false;
    if (s->sd_folder.path)
        sd_folder_plug(&s->sd_folder);
    set_clocks(s->machine, u->options);
    roms_fill(&s->roms, &u->rom_path);
    if (!place_programs(u))
        return false;
    code = u->launch->code;
    if (s->machine->config.model->has_basic_socket && (!code || code->end <= BASIC_BASE))
        roms_add_basic(&s->roms, &u->rom_path);
    return check_launch(u);
}

/* Of the options that a snapshot overrules, these might pass for viewing options. */
static void tell_overruled(struct setup *u, const char *snapshot)
{
    const struct machine_config *asked = &u->options->machine;
    const struct machine_config *got = &u->session->machine->config;

    if ((asked->scan_lines != GLYPH_BYTES && asked->scan_lines != got->scan_lines) ||
        asked->snow > got->snow || asked->wait_states > got->wait_states)
        session_notice(u->session, "%s: the snapshot decides the scan lines, snow and wait states",
                       snapshot);
}

static bool resume(struct setup *u)
{
    struct session *s = u->session;

    if (!state_load(s, u->options->state, NAMED_IF_CHANGED))
        return false;
    tell_overruled(u, u->options->state);
    for (const struct given *file = u->files; file < u->files + u->file_count; file++)
        if (file->to == TO_DECK && !u->options->run &&
            !(s->cassette.name &&
              strcmp(base_name(s->cassette.name), base_name(file->media.path)) == 0))
            session_notice(s, "%s: the deck is as the state left it; \"tape load\" puts this in",
                           file->media.path);
    return true;
}

static bool build(struct setup *u)
{
    struct session *s = u->session;

    if (u->resuming)
        return resume(u);
    u->launch->run = u->options->run;
    u->launch->address = u->options->run_address;
    if (!u->snapshot)
        return build_afresh(u);
    if (!state_restore(s, u->snapshot->path, &u->snapshot->bytes, NAMED_REPLACE))
        return false;
    tell_overruled(u, u->snapshot->path);
    return fit_roms(u) && place_programs(u) && check_launch(u);
}

/* Better to hear now than when the work is done. */
static bool check_state(struct setup *u)
{
    const char *path = u->options->state;

    if (!path)
        return true;
    u->resuming = access(path, F_OK) == 0 || errno != ENOENT;

    char *folder = path_folder(path);
    bool ok = (access(folder, W_OK) == 0 && (!u->resuming || access(path, W_OK) == 0)) ||
              diag_errno(&u->session->diag, path);
    free(folder);
    ok = ok && in_use_allows(&u->session->in_use, path, USE_STATE, &u->session->diag);
    in_use_add(&u->session->in_use, NULL, path, USE_STATE);
    return ok;
}

static bool open_outputs(struct session *s, const struct options *o)
{
    if (o->serial.link) {
        if (!in_use_allows(&s->in_use, o->serial.link, USE_LINK, &s->diag))
            return false;
        in_use_add(&s->in_use, NULL, o->serial.link, USE_LINK);
    }
    if (o->printer && machine_rival(s->machine, &printer))
        return diag_fail(&s->diag, "%s: the snapshot has %s on the PIO", o->printer,
                         s->sd_folder.path ? "a nascom_sdcard board" : "a card");
    if (o->printer) {
        if (!in_use_allows(&s->in_use, o->printer, USE_PRINTER, &s->diag) ||
            !capture_open(&s->printer, s->machine, ACCESS_PRINT, o->printer, &s->diag))
            return false;
        in_use_add(&s->in_use, &s->printer, o->printer, USE_PRINTER);
        machine_plug(s->machine, &printer);
    }
    return !o->record || cassette_record(&s->cassette, o->record);
}

static bool read_scripts(struct session *s, struct options *o)
{
    for (struct startup_command *e = o->commands; e < o->commands + o->command_count; e++) {
        const char *path = strcmp(e->text, "-") == 0 ? "/dev/stdin" : e->text;

        if (e->is_script && !input_read(path, FILE_TEXT, &e->script, &s->diag))
            return false;
        if (e->is_script)
            in_use_add(&s->in_use, NULL, path, USE_INPUT);
    }
    return true;
}

bool setup_session(struct session *s, struct options *o, struct launch *launch)
{
    struct setup u = {.session = s, .options = o, .launch = launch};

    s->batch = o->batch;
    s->speed = o->speed;
    s->runner.paused = o->paused;
    s->glyphs = glyphs_choose(o->window.glyphs, NULL);
    s->drives.read_only = s->sd_folder.read_only = o->read_only;
    s->machine->board.serial.baud = o->baud;
    bus_pace_line(s->machine);

    bool ok = check_state(&u) && open_files(&u) && send_files(&u, TO_DEBUGGER) && name_images(&u) &&
              (!o->sd_folder || sd_folder_open(&s->sd_folder, o->sd_folder)) && build(&u) &&
              read_scripts(s, o) && open_outputs(s, o);
    for (size_t i = 0; i < u.file_count; i++)
        media_file_close(&u.files[i].media);
    free(u.files);
    rom_path_free(&u.rom_path);
    return ok;
}

bool setup_run_commands(struct session *s, const struct options *o)
{
    for (const struct startup_command *e = o->commands;
         e < o->commands + o->command_count && !s->runner.quit; e++)
        if (!(e->is_script ? interpreter_script(s, e->text, &e->script)
                           : interpreter_execute(s, e->text)))
            return false;
    return true;
}

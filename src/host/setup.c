#include "host/setup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/number.h"
#include "cards/cards.h"
#include "cards/printer.h"
#include "commands/interpreter.h"
#include "guest/nassys.h"
#include "session/roms.h"
#include "session/state.h"

/* A file on the command line. */
struct given {
    struct media_file media;
    int32_t address;
    bool placed;
};

struct setup {
    struct session *session;
    const struct options *options;
    struct launch *launch;
    struct rom_path rom_path;
    struct given *files;
    size_t file_count;
    const struct media_file *snapshot; /* among them */
    struct given_images images; /* in resuming from --state, the programs are in memory already */
};

static bool open_file(struct setup *u, const char *spec, bool as_tape)
{
    struct given *file = &u->files[u->file_count++];
    char *path = copy_string(spec);
    struct diag *diag = &u->session->diag;
    uint32_t number;

    file->address = cut_address(path);

    bool ok = (as_tape ? media_file_open_tape : media_file_open)(&file->media, path, diag);
    if (!ok && u->options->run && parse_hex(path, &number) && access(path, F_OK) != 0)
        diag_fail(diag, "%s; for an address, write --run=%s", diag->error, path);
    if (ok && !(file->media.kind & (ANY_DISK | FILE_SD))) /* the drives answer for those */
        in_use_add(&u->session->in_use, NULL, file->media.path,
                   file->media.kind & ANY_TAPE         ? USE_GIVEN_TAPE
                   : file->media.kind == FILE_SNAPSHOT ? USE_GIVEN_SNAPSHOT
                                                       : USE_INPUT);
    if (ok && file->media.kind == FILE_SNAPSHOT && file->address == OWN_ADDRESS) {
        u->snapshot = &file->media;
        file->placed = true;
    }
    if (ok && file->media.kind == FILE_SYMBOLS && file->address == OWN_ADDRESS)
        ok = file->placed = load_symbols(u->session, &file->media);
    free(path);
    return ok;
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
    for (struct given *file = u->files; file < u->files + u->file_count; file++)
        if (!file->placed && file->address == OWN_ADDRESS &&
            !load_known_rom(s, &file->media, &file->placed))
            return false;
    return true;
}

static bool assign_slot(struct setup *u, int slot, const char *name)
{
    struct session *s = u->session;
    const char **names = u->images.name;

    for (int drive = 0; slot == NEXT_DRIVE && drive < FLOPPY_DRIVES; drive++)
        slot = names[drive] ? slot : drive;
    if (slot == NEXT_DRIVE)
        return diag_fail(&s->diag, "%s: all four drives are full", name);
    if (names[slot])
        session_notice(s, "%s: it takes the place of %s", name, names[slot]);
    names[slot] = name;
    free(s->drives.given[slot]);
    s->drives.given[slot] =
        slot == SD_SLOT && strcmp(name, NO_SD) == 0 ? copy_string(name) : input_resolve(name);
    return true;
}

/* [N:]FILE */
static bool assign_disk(struct setup *u, const char *spec, bool numbered)
{
    bool has_number = spec[0] >= '0' && spec[0] <= '9' && spec[1] == ':';

    if (has_number != numbered)
        return true;
    if (has_number && spec[0] - '0' >= FLOPPY_DRIVES)
        return diag_fail(&u->session->diag, "%s: the drives are 0 to 3", spec);
    return has_number ? assign_slot(u, spec[0] - '0', spec + 2) : assign_slot(u, NEXT_DRIVE, spec);
}

/* Those with a number go first, so that the rest take the drives that are left. */
static bool assign_images(struct setup *u)
{
    const struct options *o = u->options;

    for (int numbered = 1; numbered >= 0; numbered--)
        for (size_t i = 0; i < o->disks.count; i++)
            if (!assign_disk(u, o->disks.word[i], numbered))
                return false;
    for (struct given *file = u->files; file < u->files + u->file_count; file++) {
        enum file_kind kind = file->media.kind;

        if (file->address == OWN_ADDRESS && (kind & (ANY_DISK | FILE_SD))) {
            file->placed = true;
            if (!assign_slot(u, kind == FILE_SD ? SD_SLOT : NEXT_DRIVE, file->media.path))
                return false;
        }
    }
    return !o->sd || assign_slot(u, SD_SLOT, o->sd);
}

static bool insert_images(struct session *s, const struct given_images *images)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        const char *name = images->name[slot];

        if (name && !(slot == SD_SLOT && strcmp(name, NO_SD) == 0) &&
            !drives_insert(&s->drives, slot, name))
            return false;
    }
    return true;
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

        if (file->placed)
            continue;
        if (!(file->media.kind & ANY_TAPE) || file->address != OWN_ADDRESS || to_run) {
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

static bool check_launch(const struct setup *u)
{
    const struct launch *l = u->launch;
    const struct media_file *first = &u->files[0].media;
    bool idle = l->run && l->address < 0 && !l->code && !l->basic_path && !l->boot.system;

    for (int drive = 0; idle && !u->snapshot && drive < FLOPPY_DRIVES; drive++)
        if (u->images.name[drive])
            return diag_fail(&u->session->diag, "%s: --run cannot boot it, as %s",
                             u->images.name[drive],
                             u->session->machine->config.model->is_in_menu
                                 ? "a NASCOM 4 boots a disk from its menu"
                                 : "it has no file system that is known");
    if (idle)
        return diag_fail(&u->session->diag, "%s: it is %s, and --run needs a program or an address",
                         first->path,
                         first->kind == FILE_SNAPSHOT         ? "a snapshot"
                         : first->kind == FILE_SYMBOLS        ? "a list of symbols"
                         : first->kind & (ANY_DISK | FILE_SD) ? "a disk or card image"
                                                              : "a known ROM or font");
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
        bool is_tape = file->media.kind & ANY_TAPE;

        if (!file->placed && !is_tape && rom_of_file(&file->media, &rom, &quiet) && rom.known)
            bytes_add_string(roms, copy_string(rom.known->name));
        else
            any |= !file->placed && (!is_tape || u->options->run);
        rom_free(&rom);
    }
    return any;
}

/* A machine that has a controller is as the user wants it, unless --run asks for more. */
static bool choose_machine(struct setup *u, struct boot *boot, bool *starts)
{
    const struct options *o = u->options;
    struct machine *m = u->session->machine;
    bool has_controller = machine_drives(m, DRIVE_FLOPPY);
    struct machine_config config = m->config;
    struct bytes roms = {0};

    *starts = !has_program(u, &roms);
    for (size_t i = 0; i < o->roms.count; i++) {
        const struct known_rom *known = roms_identify(o->roms.word[i]);

        if (known)
            bytes_add_string(&roms, copy_string(known->name));
    }
    if (!has_controller || (o->run && *starts && !config.model->is_in_menu))
        boot_recognise(boot, u->images.name, &roms, &u->rom_path);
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

    if (!fit_for_disks(u) || !insert_images(s, &u->images))
        return false;
    if (s->sd_folder.path)
        sd_folder_plug(&s->sd_folder);
    set_clocks(s->machine, u->options);
    roms_fill(&s->roms, &u->rom_path);
    if (machine_drives(s->machine, DRIVE_SD) && !u->options->sd && !s->drives.image[SD_SLOT])
        drives_insert(&s->drives, SD_SLOT, NULL);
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

    if (!state_load(s, u->options->state, &u->images))
        return false;
    tell_overruled(u, u->options->state);
    for (const struct given *file = u->files; file < u->files + u->file_count; file++)
        if ((file->media.kind & ANY_TAPE) && !u->options->run && file->address == OWN_ADDRESS &&
            !(s->cassette.name &&
              strcmp(base_name(s->cassette.name), base_name(file->media.path)) == 0))
            session_notice(s, "%s: the deck is as the state left it; \"tape load\" puts this in",
                           file->media.path);
    return true;
}

static bool build(struct setup *u)
{
    struct session *s = u->session;

    if (u->images.resuming)
        return resume(u);
    u->launch->run = u->options->run;
    u->launch->address = u->options->run_address;
    if (!u->snapshot)
        return build_afresh(u);
    if (!state_restore(s, u->snapshot->path, &u->snapshot->bytes, &u->images))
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
    u->images.resuming = access(path, F_OK) == 0 || errno != ENOENT;

    char *folder = path_folder(path);
    bool ok = (access(folder, W_OK) == 0 && (!u->images.resuming || access(path, W_OK) == 0)) ||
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
    if (o->printer && machine_pio_user(s->machine))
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

    bool ok = check_state(&u) && open_files(&u) && assign_images(&u) &&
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

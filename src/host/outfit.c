#include "host/outfit.h"

#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "board/models.h"
#include "board/nascom4.h"
#include "cards/cards.h"
#include "cards/floppy.h"
#include "formats/open/zip_font.h"
#include "guest/nassys.h"
#include "session/search.h"

bool outfit_named_roms(const struct outfit *f)
{
    const struct options *o = f->options;
    struct session *s = f->session;

    for (size_t i = 0; i < o->roms.count; i++) {
        const char *name = o->roms.word[i];

        if (strcmp(name, "poly") == 0)
            name = boot_poly_build(s->machine, drives_slot(&s->drives, &floppy_drives, 0),
                                   f->rom_path);
        if (!roms_fit_named(&s->roms, f->rom_path, name))
            return false;
    }
    if (o->font && !roms_fit_font(&s->roms, f->rom_path, o->font))
        return false;
    return given_send(f->given, s, TO_SOCKET);
}

/* The configuration */

/* False, with no change, if the rest of what was asked for does not go with that model. */
static bool change_model(struct machine_config *config, const struct model *model,
                         const struct options *o)
{
    struct machine_config changed = *config;
    struct diag quiet = {0};

    changed.model = model;
    changed.clock_hz = o->has_clock ? config->clock_hz : model->clock_hz;
    if (o->has_model || model == config->model || !config_complete(&changed, &quiet))
        return false;
    *config = changed;
    return true;
}

static void configure_for_sd(const struct outfit *f, struct machine_config *config)
{
    const struct slot *slot = drives_slot(&f->session->drives, &sd_drive, 0);

    if (slot->named && !slot_means_empty(slot, slot->named) &&
        change_model(config, &nascom4, f->options))
        session_notice(f->session, "%s: it is an SD card, so the machine is a NASCOM 4",
                       slot->named);
}

static bool names_a_rom(const struct outfit *f)
{
    const struct given_files *g = f->given;

    for (const struct given *file = g->file; file < g->file + g->count; file++)
        if (file->to == TO_SOCKET)
            return true;
    return f->options->roms.count > 0;
}

/* The model goes with the monitor, so whoever has chosen the ROMs keeps the model too. */
static void configure_for_program(struct outfit *f, const struct needs *needs,
                                  struct machine_config *config)
{
    struct diag quiet = {0};

    if (needs->model && config->model != &nascom4 && !names_a_rom(f) &&
        change_model(config, model_find(needs->model), f->options))
        f->granted.model = needs->model;

    struct machine_config changed = *config;
    changed.cards |= card_bit(needs->card);
    if (changed.cards != config->cards && config_complete(&changed, &quiet)) {
        f->granted.card = needs->card;
        *config = changed;
    }

    changed = *config;
    changed.ram_kb = needs->ram_kb;
    if (needs->ram_kb && !f->options->has_ram && config_complete(&changed, &quiet)) {
        f->granted.ram_kb = needs->ram_kb;
        *config = changed;
    }
}

/* Append a string for each original that the command line names. */
static void list_named_roms(const struct outfit *f, struct bytes *roms)
{
    const struct given_files *g = f->given;

    for (const struct given *file = g->file; file < g->file + g->count; file++) {
        struct diag quiet = {0};
        struct rom rom = {0};

        if (file->to == TO_SOCKET && rom_of_file(&file->media, &rom, &quiet))
            bytes_add_string(roms, copy_string(rom.known->name));
        rom_free(&rom);
    }
    for (size_t i = 0; i < f->options->roms.count; i++) {
        const struct known_rom *known = roms_identify(f->options->roms.word[i]);

        if (known)
            bytes_add_string(roms, copy_string(known->name));
    }
}

/* A machine that has a controller is as the user wants it, unless --run asks for more. */
static bool configure_for_disks(const struct outfit *f, struct boot *boot,
                                struct machine_config *config)
{
    const struct options *o = f->options;
    struct session *s = f->session;
    bool starts = !launch_has_program(f->launch);
    bool has_controller = config->cards & cards_with_drives(&floppy_drives);
    struct bytes roms = {0};

    list_named_roms(f, &roms);
    if (!has_controller || (o->run && starts && !config->model->is_in_menu))
        boot_recognise(boot, drives_slot(&s->drives, &floppy_drives, 0), &roms, f->rom_path);
    bytes_free(&roms);
    if (!boot->system)
        return true;
    boot_configure(boot, starts, config);
    config->boot = o->has_boot ? o->machine.boot : config->boot;
    return config_complete(config, &s->diag) ||
           diag_prefix(&s->diag, "%s: for the controller that it needs", boot->path);
}

static void rebuild(struct machine *m, const struct machine_config *config)
{
    if (config->model != m->config.model || config->cards != m->config.cards ||
        config->ram_kb != m->config.ram_kb || config->boot != m->config.boot)
        machine_become(m, config_build(config));
}

/* ROMs */

static bool plan_boot(const struct outfit *f, struct boot *boot)
{
    struct session *s = f->session;
    struct launch *l = f->launch;
    bool starts = !launch_has_program(l);

    boot_check_ram(boot, s->machine);
    if (starts && boot->flaw && l->run) {
        diag_fail(&s->diag, "%s: it cannot be booted, as %s; \"nascom-disk ls\" lists its files",
                  boot->path, boot->flaw);
        return launch_offer_programs(boot->path, &s->diag);
    }
    if (!boot_fit_rom(boot, starts, &s->roms, f->rom_path))
        return l->run && launch_offer_programs(boot->path, &s->diag);
    if (!starts)
        return true;
    if (boot->flaw)
        session_notice(s, "%s: it will not boot, as %s%s", boot->path, boot->flaw,
                       boot->lacks_ram ? "" : "; give a system disk before it");
    else if (*boot->keys)
        bytes_printf(&l->advice, "%s is in drive %d. Type %.*s to start it, or use --run.\n",
                     boot->path, boot->drive, (int)strcspn(boot->keys, "\n"), boot->keys);
    l->boot = *boot;
    boot->path = NULL;
    return true;
}

static bool has_named_monitor(const struct outfit *f)
{
    return memory_has_rom(f->session->machine, 0) || f->session->machine->board.hidden;
}

/* The font that lies beside a program in its zip file is the one that it was drawn for. */
static void fit_font(struct outfit *f, const struct needs *needs)
{
    struct roms *roms = &f->session->roms;
    struct launch *l = f->launch;

    if (roms->filled & (1U << SOCKET_FONT | 1U << SOCKET_GRAPHICS_FONT))
        return;
    l->font = l->start.path ? zip_font_beside(l->start.path) : NULL;
    if (l->font && roms_fit_font(roms, f->rom_path, l->font))
        f->granted.font = l->font;
    else if (needs->font && roms_fit_best(roms, f->rom_path, needs->font))
        f->granted.font = needs->font;
    else if (needs->font)
        bytes_printf(&l->lacks, " It lacks the font %s, of which no dump is on the ROM path.",
                     needs->font);
}

static void fit_needed_roms(struct outfit *f, const struct needs *needs, bool may_fit_monitor)
{
    struct roms *roms = &f->session->roms;

    if (needs->monitor && may_fit_monitor)
        f->granted.monitor = roms_fit_best(roms, f->rom_path, needs->monitor);
    if (!needs->rom || memory_has_rom(roms->machine, roms_address(needs->rom)))
        return;
    f->granted.rom = roms_fit_best(roms, f->rom_path, needs->rom);
    if (!f->granted.rom)
        bytes_printf(&f->launch->lacks,
                     " It lacks the ROM %s, of which no dump is on the ROM path.", needs->rom);
}

/* With another file, there would be no telling which of the code is its own. */
static void fit_program_as_rom(struct outfit *f)
{
    const struct program *code = f->launch->code;
    struct rom rom = {.socket = SOCKET_MEMORY};

    if (!code || code->start != f->launch->start.known->start || f->given->count > 1)
        return;
    rom.address = (uint16_t)code->start;
    bytes_append(&rom.data, code->data + code->start, code->end - code->start);
    f->granted.in_rom = roms_fit(&f->session->roms, f->launch->start.path, &rom);
    rom_free(&rom);
}

static void add_basic(struct outfit *f, const struct needs *needs)
{
    struct session *s = f->session;
    const struct program *code = f->launch->code;

    if (!s->machine->config.model->has_basic_socket || (code && code->end > BASIC_BASE))
        return;
    if (needs->no_basic)
        f->granted.no_basic = rom_path_find(f->rom_path, "basic");
    else
        roms_add_basic(&s->roms, f->rom_path);
}

/* A program that is not known */

/* Only a machine that has nothing in it but what it was born with is exchanged for another. */
static bool is_as_born(const struct outfit *f)
{
    const struct options *o = f->options;

    return f->given->count == 1 && !o->tape && !o->sd && !o->sd_folder && !o->font &&
           !f->granted.font && !f->session->cassette.name && o->disks.count == 0 &&
           o->roms.count == 0 && o->machine.cards == 0;
}

/* NASBUG is the NASCOM 1's, and games that were written for it expect that speed. */
static void move_to_nascom1(struct outfit *f)
{
    struct session *s = f->session;
    struct machine_config config = s->machine->config;

    if (!is_as_born(f) || !change_model(&config, &nascom1, f->options))
        return;
    rebuild(s->machine, &config);
    s->roms.filled = 0;
    roms_fill(&s->roms, f->rom_path);
    f->granted.model = f->launch->start.needs.model = nascom1.name;
}

static void search_for_start(struct outfit *f, bool may_fit_monitor)
{
    struct launch *l = f->launch;
    struct search search = {&f->session->drives, f->rom_path, l->code,
                            .tries_monitors = may_fit_monitor,
                            .tries_entries = l->address < 0 && !l->names_entry && !l->is_steered};

    l->averted = search_start(&search, &l->start);
    if (l->start.needs.monitor && strcmp(l->start.needs.monitor, "bug4") == 0)
        move_to_nascom1(f);
    fit_needed_roms(f, &l->start.needs, may_fit_monitor);
}

static void set_clocks(struct machine *m, const struct options *o)
{
    time_t now = time(NULL);

    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->set_date)
            d->type->set_date(d, o->has_date ? &o->date : localtime(&now));
}

static bool choose_machine(struct outfit *f, const struct needs *needs, struct boot *boot)
{
    struct machine_config config = f->session->machine->config;

    configure_for_sd(f, &config);
    configure_for_program(f, needs, &config);
    if (!configure_for_disks(f, boot, &config))
        return false;
    rebuild(f->session->machine, &config);
    return true;
}

bool outfit_machine(struct outfit *f)
{
    struct session *s = f->session;
    struct launch *l = f->launch;
    struct needs needs = l->run ? l->start.needs : (struct needs){0};
    struct boot boot = {0};
    bool ok = choose_machine(f, &needs, &boot) && outfit_named_roms(f) &&
              (!boot.system || plan_boot(f, &boot));

    free(boot.path);
    if (!ok || !drives_insert_named(&s->drives))
        return false;
    if (s->sd_folder.path)
        sd_folder_plug(&s->sd_folder);
    set_clocks(s->machine, f->options);

    bool may_fit_monitor = !has_named_monitor(f) && !s->machine->config.model->is_in_menu;
    if (l->run)
        fit_font(f, &needs);
    fit_needed_roms(f, &needs, may_fit_monitor);
    if (needs.in_rom)
        fit_program_as_rom(f);
    roms_fill(&s->roms, f->rom_path);
    if (!launch_place(l, f->given, f->options, s))
        return false;
    add_basic(f, &needs);
    if (l->run && l->code && !l->basic_path && !l->start.known && !l->is_own)
        search_for_start(f, may_fit_monitor);
    return true;
}

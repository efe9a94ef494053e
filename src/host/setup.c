#include "host/setup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cards/printer.h"
#include "commands/interpreter.h"
#include "debug/follow.h"
#include "formats/open/disk_pick.h"
#include "host/outfit.h"
#include "session/state.h"

struct setup {
    struct session *session;
    const struct options *options;
    struct launch *launch;
    struct rom_path rom_path;
    struct given_files given;
    bool resuming; /* from --state, so the programs are in memory already */
};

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
    for (const struct given *file = u->given.file; file < u->given.file + u->given.count; file++)
        if (file->to == TO_DECK && !u->options->run &&
            !(s->cassette.name &&
              strcmp(base_name(s->cassette.name), base_name(file->media.path)) == 0))
            session_notice(s, "%s: the deck is as the state left it; \"tape load\" puts this in",
                           file->media.path);
    return true;
}

static bool restore(struct setup *u, const struct outfit *outfit)
{
    const struct media_file *snapshot = u->given.snapshot;

    if (!state_restore(u->session, snapshot->path, &snapshot->bytes, NAMED_REPLACE))
        return false;
    tell_overruled(u, snapshot->path);
    return outfit_named_roms(outfit) && launch_place(u->launch, &u->given, u->options, u->session);
}

/* Whoever starts paused, or with GDB, may yet give any. */
static bool any_commands(const struct options *o, bool (*test)(const char *lines))
{
    for (const struct startup_command *e = o->commands; e < o->commands + o->command_count; e++)
        if (test(e->is_script ? bytes_text(&e->script) : e->text))
            return true;
    return o->paused || o->gdb;
}

static bool build(struct setup *u)
{
    struct session *s = u->session;
    struct launch *l = u->launch;
    struct outfit outfit = {s, u->options, &u->given, l, .rom_path = &u->rom_path};

    if (u->resuming)
        return resume(u);
    l->is_steered = any_commands(u->options, interpreter_steers);
    l->holds_basic = any_commands(u->options, interpreter_debugs_lines);
    if (!launch_plan(l, &u->given, u->options, &s->diag) ||
        !(u->given.snapshot ? restore(u, &outfit) : outfit_machine(&outfit)))
        return false;
    if (l->run && l->start.path)
        launch_announce(l, &outfit.granted, &s->diag);
    return true;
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

static bool open_given(struct setup *u)
{
    struct session *s = u->session;
    bool ok = given_open(&u->given, u->options, &s->in_use, &s->diag);

    if (u->given.cut_short)
        session_notice(s, "%s", u->given.cut_short);
    if (u->given.fault)
        session_notice(s, "%s", u->given.fault);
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

        if (e->is_script && !disk_pick_read(path, FILE_TEXT, &e->script, &s->diag))
            return false;
        if (e->is_script)
            in_use_add(&s->in_use, NULL, path, USE_INPUT);
    }
    return true;
}

bool setup_session(struct session *s, struct options *o, struct launch *launch,
                   struct reload *reload)
{
    struct setup u = {.session = s, .options = o, .launch = launch};

    s->batch = o->batch;
    s->debugger.names.shows_found = o->display == DISPLAY_CURSES;
    s->speed = o->speed;
    s->runner.paused = o->paused;
    s->glyphs = glyphs_choose(o->window.glyphs, NULL);
    s->drives.read_only = s->sd_folder.read_only = o->read_only;
    s->machine->board.serial.baud = o->baud;
    bus_pace_line(s->machine);
    reload_init(reload, s, o, launch);

    bool ok = check_state(&u) && open_given(&u) && given_send(&u.given, s, TO_DEBUGGER) &&
              given_name_images(&u.given, o, &s->drives) &&
              (!o->sd_folder || sd_folder_open(&s->sd_folder, o->sd_folder)) &&
              read_scripts(s, o) && build(&u) && open_outputs(s, o);
    if (ok)
        reload_prepare(reload, &u.given, u.resuming);
    given_close(&u.given);
    rom_path_free(&u.rom_path);
    return ok;
}

bool setup_run_commands(struct session *s, const struct options *o)
{
    debugger_follow_names(&s->debugger);
    for (const struct startup_command *e = o->commands;
         e < o->commands + o->command_count && !s->runner.quit; e++)
        if (!(e->is_script ? interpreter_script(s, e->text, &e->script)
                           : interpreter_execute(s, e->text)))
            return false;
    return true;
}

#include "host/setup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/number.h"
#include "board/ports.h"
#include "monitor/guest.h"
#include "monitor/monitor.h"
#include "monitor/nassys.h"
#include "monitor/sockets.h"
#include "monitor/state.h"

/* A file on the command line. */
struct given {
    struct parcel parcel;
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
    const struct parcel *snapshot; /* among them */
    bool resuming;                 /* from --state, so the programs are in memory already */
};

static bool open_file(struct setup *u, const char *spec, bool as_tape)
{
    struct given *file = &u->files[u->file_count++];
    char *path = copy_string(spec);
    struct diag *diag = &u->session->diag;
    uint32_t number;

    file->address = cut_address(path);

    bool ok = (as_tape ? parcel_open_tape : parcel_open_named)(&file->parcel, path, diag);
    if (!ok && u->options->run && parse_hex(path, &number) && access(path, F_OK) != 0)
        diag_fail(diag, "%s; for an address, write --run=%s", diag->error, path);
    if (ok && file->parcel.kind == PARCEL_SNAPSHOT && file->address == OWN_ADDRESS) {
        u->snapshot = &file->parcel;
        file->placed = true;
    }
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
        if (!socket_fit_named(s, &u->rom_path, o->roms.word[i]))
            return false;
    if (o->font && !socket_fit_font(s, &u->rom_path, o->font))
        return false;
    for (struct given *file = u->files; file < u->files + u->file_count; file++)
        if (!file->placed && file->address == OWN_ADDRESS &&
            !load_known_rom(s, &file->parcel, &file->placed))
            return false;
    return true;
}

/* [N:]FILE */
static bool insert_disk(struct session *s, const char *spec, bool numbered)
{
    bool has_number = spec[0] >= '0' && spec[0] <= '9' && spec[1] == ':';

    if (has_number != numbered)
        return true;
    if (has_number && spec[0] - '0' >= FLOPPY_DRIVES)
        return diag_fail(&s->diag, "%s: the drives are 0 to 3", spec);
    return has_number ? drives_insert(s, spec[0] - '0', spec + 2)
                      : drives_insert(s, NEXT_DRIVE, spec);
}

/* Those with a number go first, so that the rest take the drives that are left. */
static bool insert_images(struct setup *u)
{
    const struct options *o = u->options;
    struct session *s = u->session;

    for (int numbered = 1; numbered >= 0; numbered--)
        for (size_t i = 0; i < o->disks.count; i++)
            if (!insert_disk(s, o->disks.word[i], numbered))
                return false;
    for (struct given *file = u->files; file < u->files + u->file_count; file++) {
        enum parcel_kind kind = file->parcel.kind;

        if (file->address == OWN_ADDRESS && (kind == PARCEL_DISK || kind == PARCEL_CARD)) {
            file->placed = true;
            if (!drives_insert(s, kind == PARCEL_CARD ? CARD_SLOT : NEXT_DRIVE, file->parcel.path))
                return false;
        }
    }
    return !o->sd || strcmp(o->sd, "none") == 0 || drives_insert(s, CARD_SLOT, o->sd);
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
        if (file->parcel.kind != PARCEL_TAPE || file->address != OWN_ADDRESS || to_run) {
            if (!launch_add(l, s, &file->parcel, file->address))
                return false;
        } else if (s->cassette.name && !u->snapshot) {
            return diag_fail(&s->diag, "%s: the deck holds one tape, and %s is in it",
                             file->parcel.path, s->cassette.name);
        } else {
            tape_take(s, &file->parcel);
        }
    }
    return true;
}

static bool check_launch(const struct setup *u)
{
    const struct launch *l = u->launch;
    const struct parcel *first = &u->files[0].parcel;

    if (l->run && l->address < 0 && !l->code && !l->basic_path)
        return diag_fail(
            &u->session->diag, "%s: it is %s, and --run needs a program or an address", first->path,
            first->kind == PARCEL_SNAPSHOT                             ? "a snapshot"
            : first->kind == PARCEL_DISK || first->kind == PARCEL_CARD ? "a disk or card image"
                                                                       : "a known ROM or font");
    return !l->basic_path || guest_has_basic(u->session, l->basic_path);
}

static bool build_afresh(struct setup *u)
{
    struct session *s = u->session;
    const struct program *code;

    if (!fit_roms(u) || !insert_images(u))
        return false;
    sockets_fill(s, &u->rom_path);
    if (s->machine->config.model == NASCOM_4 && !u->options->sd && !s->drives.image[CARD_SLOT])
        drives_insert(s, CARD_SLOT, NULL);
    if (!place_programs(u))
        return false;
    code = u->launch->code;
    if ((s->machine->config.model == NASCOM_2 || u->launch->basic_path) &&
        (!code || code->end <= BASIC_BASE))
        sockets_add_basic(s, &u->rom_path);
    return check_launch(u);
}

static bool insert_given_images(void *setup)
{
    return insert_images(setup);
}

static bool build(struct setup *u)
{
    struct session *s = u->session;
    struct image_source given = {insert_given_images, u};

    if (u->resuming)
        return state_load(s, u->options->state, &given);
    u->launch->run = u->options->run;
    u->launch->address = u->options->run_address;
    if (!u->snapshot)
        return build_afresh(u);
    return state_restore(s, u->snapshot->path, &u->snapshot->bytes, &given) && fit_roms(u) &&
           place_programs(u) && check_launch(u);
}

/* Better to hear now than when the work is done. */
static bool check_state(struct setup *u)
{
    const char *path = u->options->state;

    if (!path)
        return true;
    u->resuming = access(path, F_OK) == 0 || errno != ENOENT;

    char *folder = format_string("%.*s.", (int)(base_name(path) - path), path);
    bool ok = (access(folder, W_OK) == 0 && (!u->resuming || access(path, W_OK) == 0)) ||
              diag_errno(&u->session->diag, path);
    free(folder);
    return ok;
}

static bool open_outputs(struct session *s, const struct options *o)
{
    if (o->printer) {
        if (!session_may_write(s, o->printer) ||
            !capture_open(&s->printer, s->machine, ACCESS_PRINT, o->printer, &s->diag))
            return false;
        ports_plug_printer(s->machine);
    }
    return !o->record || tape_record(s, o->record);
}

static bool read_scripts(struct session *s, struct options *o)
{
    for (struct errand *e = o->errands; e < o->errands + o->errand_count; e++)
        if (e->is_script &&
            !file_read(strcmp(e->text, "-") == 0 ? "/dev/stdin" : e->text, &e->script, &s->diag))
            return false;
    return true;
}

bool setup_session(struct session *s, struct options *o, struct launch *launch)
{
    struct setup u = {.session = s, .options = o, .launch = launch};

    s->batch = o->batch;
    s->speed = o->speed;
    s->paused = o->paused;
    s->glyphs = glyphs_choose(o->window.glyphs, NULL);
    s->drives.read_only = o->read_only;
    s->machine->serial.baud = o->baud;
    machine_pace_line(s->machine);

    bool ok =
        check_state(&u) && open_files(&u) && build(&u) && read_scripts(s, o) && open_outputs(s, o);
    for (size_t i = 0; i < u.file_count; i++)
        parcel_close(&u.files[i].parcel);
    free(u.files);
    rom_path_free(&u.rom_path);
    return ok;
}

bool setup_run_errands(struct session *s, const struct options *o)
{
    for (const struct errand *e = o->errands; e < o->errands + o->errand_count && !s->quit; e++)
        if (!(e->is_script ? monitor_script(s, e->text, &e->script) : monitor_execute(s, e->text)))
            return false;
    return true;
}

#include "session/state.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "base/chunks.h"
#include "base/file.h"
#include "cards/printer.h"
#include "drives/sd_folder_note.h"
#include "session/snapshot.h"

/* What a state that is in no file goes by. */
#define MARK_NAME "reload"

struct notes {
    struct bytes tape_name;
    struct bytes folder; /* that the snapshot was saved in; empty if that was not noted */
    struct drives_note drives;
    struct keeper keeper;
};

static void note_fields(struct fields *f, void *context)
{
    struct notes *notes = context;

    field_bytes(f, &notes->tape_name);
    drives_note_fields(f, &notes->drives);
}

/* The first release wrote no such block. */
static void path_fields(struct fields *f, void *context)
{
    struct notes *notes = context;

    field_bytes(f, &notes->folder);
    drives_note_path_fields(f, &notes->drives);
}

/* Nor this one, which is there only if the deck has kept something. */
static void kept_fields(struct fields *f, void *context)
{
    struct keeper *keeper = context;

    field_bytes(f, &keeper->tape);
    field_flag(f, &keeper->saved);
    field_flag(f, &keeper->newest);
}

static void free_notes(struct notes *notes)
{
    bytes_free(&notes->tape_name);
    bytes_free(&notes->folder);
    keeper_free(&notes->keeper);
    drives_note_free(&notes->drives);
}

static void take_notes(const struct session *s, const char *path, struct notes *notes)
{
    char *folder = path_folder(path);

    bytes_printf(&notes->folder, "%s", file_output_descriptor(path) < 0 ? folder : "");
    bytes_printf(&notes->tape_name, "%s", s->cassette.name ? s->cassette.name : "");
    drives_note_take(&notes->drives, &s->drives);
    free(folder);
}

/* A device is no lasting copy of a BASIC program. Nor is the state file, which is soon replaced. */
static void note_copy(struct session *s, const char *path)
{
    struct stat status;
    bool is_device = stat(path, &status) == 0 && S_ISCHR(status.st_mode);

    if (!is_device && !in_use_as(&s->in_use, path, USE_STATE))
        copies_note_memory(&s->copies, s->machine);
}

static void pack(struct session *s, const char *path, struct bytes *file)
{
    struct notes notes = {0};

    take_notes(s, path, &notes);
    chunks_start(file);
    snapshot_write(s->machine, file);
    chunks_write(file, "FILE", note_fields, &notes);
    chunks_write(file, "PATH", path_fields, &notes);
    if (s->cassette.keeper.tape.size > 0)
        chunks_write(file, "KEPT", kept_fields, &s->cassette.keeper);
    drive_memory_write(&s->drives.memory, s->machine, file);
    sd_folder_note_write(&s->sd_folder, file);
    chunks_finish(file);
    free_notes(&notes);
}

bool state_save(struct session *s, const char *path)
{
    struct bytes file = {0};

    pack(s, path, &file);

    bool ok = (file.size <= SNAPSHOT_LIMIT ||
               diag_fail(&s->diag, "%s: too much typing is waiting to be saved", path)) &&
              in_use_write(&s->in_use, path, USE_SNAPSHOT, &file, &s->diag);
    if (ok)
        note_copy(s, path);
    bytes_free(&file);
    return ok;
}

static bool restore_images(struct session *s, const char *snapshot, const struct bytes *blocks,
                           const struct notes *notes, enum named_images named)
{
    char *file = input_resolve(snapshot);
    char *folder = input_beside(file, "");
    struct move move = {notes->folder.size ? bytes_text(&notes->folder) : NULL, folder};

    drive_memory_restore(&s->drives.memory, s->machine, blocks, move);

    bool ok = drives_restore(&s->drives, &notes->drives, snapshot, move, named);
    if (!machine_rival(s->machine, &sd_board))
        sd_folder_restore(&s->sd_folder, blocks, move);
    free(folder);
    free(file);
    return ok;
}

/* What was plugged into the old machine goes into the new, unless that has no room for it. */
static void plug_again(struct session *s, const char *snapshot)
{
    const struct device_type *rival =
        machine_rival(s->machine, s->printer.path ? &printer : &sd_board);

    if (rival && (s->printer.path || s->sd_folder.path))
        session_notice(s, "%s: its %s card has the PIO, so nothing else is plugged in there",
                       snapshot, rival->name);
    else if (s->printer.path)
        machine_plug(s->machine, &printer);
}

bool state_restore(struct session *s, const char *path, const struct bytes *file,
                   enum named_images named)
{
    struct notes notes = {0};
    struct machine *m = NULL;

    if (!chunks_check(file, &s->diag) ||
        !chunks_read(file, "FILE", note_fields, &notes, &s->diag) ||
        (chunks_has(file, "PATH") && !chunks_read(file, "PATH", path_fields, &notes, &s->diag)) ||
        (chunks_has(file, "KEPT") &&
         !chunks_read(file, "KEPT", kept_fields, &notes.keeper, &s->diag)) ||
        !(m = snapshot_read(file, &s->diag))) {
        free_notes(&notes);
        return diag_prefix(&s->diag, "%s", path);
    }
    if (!drives_eject_all(&s->drives))
        session_notice(s, "%s", s->diag.error);

    /* The release of a key that was down will never come. */
    if (m->board.typist.held_until == UINT64_MAX)
        m->board.typist.held_until = m->cpu.t + m->board.typist.hold;
    crash_watch_stop(&s->crash_watch);
    start_free(&s->start);
    machine_become(s->machine, m);
    cassette_rename(&s->cassette, notes.tape_name.size > 0 ? bytes_text(&notes.tape_name) : NULL);
    note_copy(s, path);

    /* A tape that the deck has kept, and that nobody has saved, would be lost. */
    if (s->cassette.keeper.tape.size == 0 || s->cassette.keeper.saved) {
        keeper_free(&s->cassette.keeper);
        s->cassette.keeper = notes.keeper;
        notes.keeper = (struct keeper){0};
    }
    plug_again(s, path);

    bool ok = restore_images(s, path, file, &notes, named);
    free_notes(&notes);
    return ok;
}

bool state_load(struct session *s, const char *path, enum named_images named)
{
    struct input in;
    bool ok = input_open(&in, path, FILE_SNAPSHOT, &s->diag) && input_is_whole(&in, &s->diag) &&
              state_restore(s, in.name, &in.bytes, named);

    input_close(&in);
    return ok;
}

void state_mark(struct session *s, struct bytes *mark)
{
    pack(s, MARK_NAME, mark);
}

/* The guest that had a notion of the images has gone, so none needs a guard. */
static void switch_on(struct session *s, struct machine *fresh)
{
    struct drives *d = &s->drives;

    crash_watch_stop(&s->crash_watch);
    start_free(&s->start);
    machine_become(s->machine, fresh);
    cassette_follow_deck(&s->cassette);
    plug_again(s, MARK_NAME);
    for (struct slot *slot = d->slots; slot < d->slots + d->slot_count; slot++)
        if (slot->image)
            slot->type->insert(machine_drives(s->machine, slot->type), slot->unit,
                               &slot->image->medium, false);
    drive_memory_free(&d->memory);
    drives_reset(d);
    s->sd_folder.stale = false;
    if (s->sd_folder.path)
        sd_folder_plug(&s->sd_folder);
}

bool state_return(struct session *s, const struct bytes *mark)
{
    const struct machine_config *now = &s->machine->config;
    struct machine *m = snapshot_read(mark, &s->diag);

    if (!m)
        return false;
    if (m->cpu.t == 0 && m->config.model == now->model && m->config.cards == now->cards) {
        switch_on(s, m);
        return true;
    }
    machine_destroy(m);
    return state_restore(s, MARK_NAME, mark, NAMED_IGNORED);
}

#include "session/state.h"

#include <stdlib.h>
#include <string.h>

#include "base/chunks.h"
#include "base/file.h"
#include "cards/printer.h"
#include "drives/sd_folder_note.h"
#include "session/snapshot.h"

struct notes {
    struct bytes tape_name;
    struct image_note slot[SLOTS];

    struct bytes folder;       /* that the snapshot was saved in; empty if that was not noted */
    struct bytes given[SLOTS]; /* as in struct drives */
    struct keeper keeper;
};

static void note_fields(struct fields *f, void *context)
{
    struct notes *notes = context;

    field_bytes(f, &notes->tape_name);
    for (struct image_note *slot = notes->slot; slot < notes->slot + SLOTS; slot++) {
        field_flag(f, &slot->filled);
        field_flag(f, &slot->stale);
        field_u32(f, &slot->fingerprint.head);
        field_bytes(f, &slot->path);
    }
}

/* The first release wrote no such block. */
static void path_fields(struct fields *f, void *context)
{
    struct notes *notes = context;

    field_bytes(f, &notes->folder);
    for (int slot = 0; slot < SLOTS; slot++) {
        field_flag(f, &notes->slot[slot].read_only);
        field_flag(f, &notes->slot[slot].has_rest);
        field_u32(f, &notes->slot[slot].fingerprint.rest);
        field_bytes(f, &notes->given[slot]);
    }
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
    for (int slot = 0; slot < SLOTS; slot++) {
        bytes_free(&notes->slot[slot].path);
        bytes_free(&notes->given[slot]);
    }
}

static void take_notes(const struct session *s, const char *path, struct notes *notes)
{
    const struct drives *d = &s->drives;
    char *folder = path_folder(path);

    bytes_printf(&notes->folder, "%s", file_output_descriptor(path) < 0 ? folder : "");
    bytes_printf(&notes->tape_name, "%s", s->cassette.name ? s->cassette.name : "");
    for (int slot = 0; slot < SLOTS; slot++) {
        if (d->image[slot])
            image_note_take(&notes->slot[slot], d->image[slot]);
        else
            image_note_copy(&notes->slot[slot], &d->missing[slot]);
        bytes_printf(&notes->given[slot], "%s", d->given[slot] ? d->given[slot] : "");
    }
    free(folder);
}

/* The state file is no lasting copy of a BASIC program, as it is replaced when the run ends. */
static void note_copy(struct session *s, const char *path)
{
    if (!in_use_as(&s->in_use, path, USE_STATE))
        copies_note_memory(&s->copies, s->machine);
}

bool state_save(struct session *s, const char *path)
{
    struct bytes file = {0};
    struct notes notes = {0};

    take_notes(s, path, &notes);
    chunks_start(&file);
    snapshot_write(s->machine, &file);
    chunks_write(&file, "FILE", note_fields, &notes);
    chunks_write(&file, "PATH", path_fields, &notes);
    if (s->cassette.keeper.tape.size > 0)
        chunks_write(&file, "KEPT", kept_fields, &s->cassette.keeper);
    drive_memory_write(&s->drives.memory, s->machine, &file);
    sd_folder_note_write(&s->sd_folder, &file);
    chunks_finish(&file);

    bool ok = (file.size <= SNAPSHOT_LIMIT ||
               diag_fail(&s->diag, "%s: too much typing is waiting to be saved", path)) &&
              in_use_write(&s->in_use, path, USE_SNAPSHOT, &file, &s->diag);
    if (ok)
        note_copy(s, path);
    free_notes(&notes);
    bytes_free(&file);
    return ok;
}

/* A snapshot whose images are being put back. */
struct restoring {
    struct session *session;
    const char *name;
    const struct notes *notes;
    struct move move;
};

static void guard(struct session *s, struct image *image, const char *cause)
{
    image_set_stale(image, true); /* even if it cannot be written now, as the next run may */
    if (!image->locked_out)
        session_notice(s, "%s: %s, and is write-protected until a reset", image->name, cause);
}

static bool was_given(const struct drives *d, const struct image *image)
{
    for (int slot = 0; slot < SLOTS; slot++)
        if (d->given[slot] && (is_same_input(d->given[slot], image->name) ||
                               is_same_input(d->given[slot], image->file)))
            return true;
    return false;
}

static void announce_if_elsewhere(const struct restoring *r, const struct image *image)
{
    char *whole = input_resolve(image->file);

    if (!path_is_within(whole, r->move.to) && !was_given(&r->session->drives, image))
        session_notice(r->session, "%s: it opens an image outside its folder: %s", r->name, whole);
    free(whole);
}

static void keep_read_only(struct image *image, struct diag *diag)
{
    if (!image->locked_out) {
        image->locked_out = "it was given with --read-only";
        diag_warn(diag, "%s: write-protected, as %s; name it again to write to it", image->name,
                  image->locked_out);
    }
    image->named_read_only = true;
    image_set_stale(image, image->stale);
}

/* One that cannot be had is remembered, so that it comes back, guarded, when it can. */
static void put_back(const struct restoring *r, int slot)
{
    struct session *s = r->session;
    const struct image_note *note = &r->notes->slot[slot];
    bool built_in = slot == SD_SLOT && note->path.size == 0;
    bool doubtful = false;
    char *path = built_in ? NULL : image_note_find(note, slot == SD_SLOT, r->move, &doubtful);

    if (!drives_insert(&s->drives, slot, path)) {
        session_notice(s, "%s; the snapshot goes on without it", s->diag.error);
        image_note_copy(&s->drives.missing[slot], note);
        bytes_truncate(&s->drives.missing[slot].path, 0);
        bytes_printf(&s->drives.missing[slot].path, "%s", path ? path : "");
    } else if (path) {
        announce_if_elsewhere(r, s->drives.image[slot]);
        if (note->read_only && !was_given(&s->drives, s->drives.image[slot]))
            keep_read_only(s->drives.image[slot], &s->diag);
        if (doubtful)
            guard(s, s->drives.image[slot], "it is not the file of that name beside the snapshot");
    }
    free(path);
}

/* Whether the command line named just that for the slot when the snapshot was saved. */
static bool was_given_before(const struct restoring *r, int slot, const char *name)
{
    char *before = move_along(r->move, bytes_text(&r->notes->given[slot]));
    bool same = *before && (strcmp(before, name) == 0 || is_same_input(before, name));

    free(before);
    return same;
}

static bool insert_given(const struct restoring *r, int slot, const struct given_images *given)
{
    struct session *s = r->session;
    const struct image_note *note = &r->notes->slot[slot];
    const char *name = given->name[slot];
    bool doubtful;

    if (slot == SD_SLOT && strcmp(name, NO_SD) == 0)
        return true;

    /* With no note of the last command line, there is no telling which disk is meant. */
    bool unsure = given->resuming && !r->move.from && note->path.size > 0;
    char *noted = unsure ? image_note_find(note, slot == SD_SLOT, r->move, &doubtful) : NULL;
    bool ok = drives_insert(&s->drives, slot, name);

    if (ok && unsure && !image_is_at(s->drives.image[slot], noted))
        guard(s, s->drives.image[slot], "it is not the image that the state was saved with");
    free(noted);
    return ok;
}

static void tell_of_change(const struct restoring *r, int slot, const char *name)
{
    const struct image *image = r->session->drives.image[slot];

    if (!(image && image_is_at(image, name)) && (image || strcmp(name, NO_SD) != 0))
        session_notice(r->session, "%s: it was saved with %s in place of %s, and carries on so",
                       r->name, image ? image->name : "nothing", name);
}

static void restore_slot(const struct restoring *r, int slot, const char *name, bool replaced)
{
    struct session *s = r->session;
    const struct image_note *note = &r->notes->slot[slot];

    if (!replaced && note->filled)
        put_back(r, slot);
    if (!replaced && name && !s->drives.missing[slot].filled)
        tell_of_change(r, slot, name);

    struct image *image = s->drives.image[slot];
    if (image && image->file && note->filled && (note->stale || !image_note_matches(note, image)))
        guard(s, image, "it has changed since the snapshot");
}

/* An image that is not put back may turn up later, or in another drive. */
static void expect(const struct restoring *r, int slot)
{
    const struct image_note *note = &r->notes->slot[slot];
    bool doubtful;

    if (note->path.size == 0)
        return;

    char *path = image_note_find(note, slot == SD_SLOT, r->move, &doubtful);
    drive_memory_expect(&r->session->drives.memory, r->session->machine, note, path);
    free(path);
}

/* The same command is to carry on with whatever was in a drive, even if that had been changed. */
static bool fill_slots(const struct restoring *r, const struct given_images *given)
{
    struct drives *d = &r->session->drives;
    bool replaced[SLOTS];

    for (int slot = 0; slot < SLOTS; slot++) {
        const char *name = given->name[slot];

        replaced[slot] = name && !(given->resuming && was_given_before(r, slot, name));
        if (replaced[slot] && !insert_given(r, slot, given))
            return false;
    }
    for (int slot = 0; slot < SLOTS; slot++) {
        restore_slot(r, slot, given->name[slot], replaced[slot]);
        if (replaced[slot] || !d->image[slot])
            expect(r, slot);
    }
    for (int slot = 0; slot < SLOTS; slot++)
        if (d->image[slot])
            drive_memory_recall(&d->memory, d->image[slot]);
    for (int slot = 0; given->resuming && slot < SLOTS; slot++)
        if (!d->given[slot] && r->notes->given[slot].size > 0)
            d->given[slot] = move_along(r->move, bytes_text(&r->notes->given[slot]));
    return true;
}

static bool restore_images(struct session *s, const char *snapshot, const struct bytes *blocks,
                           const struct notes *notes, const struct given_images *given)
{
    char *file = input_resolve(snapshot);
    char *folder = input_beside(file, "");
    struct restoring r = {
        s, snapshot, notes, {notes->folder.size ? bytes_text(&notes->folder) : NULL, folder}};

    s->drives.restoring = true;
    drive_memory_restore(&s->drives.memory, s->machine, blocks, r.move);

    bool ok = fill_slots(&r, given ? given : &(struct given_images){0});
    s->drives.restoring = false;
    if (!machine_pio_user(s->machine))
        sd_folder_restore(&s->sd_folder, blocks, r.move);
    free(folder);
    free(file);
    return ok;
}

bool state_restore(struct session *s, const char *path, const struct bytes *file,
                   const struct given_images *given)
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
    machine_become(s->machine, m);
    cassette_rename(&s->cassette, notes.tape_name.size > 0 ? bytes_text(&notes.tape_name) : NULL);
    note_copy(s, path);
    if (s->cassette.keeper.tape.size == 0 ||
        s->cassette.keeper.saved) { /* else that would be lost */
        keeper_free(&s->cassette.keeper);
        s->cassette.keeper = notes.keeper;
        notes.keeper = (struct keeper){0};
    }
    if (machine_pio_user(s->machine) && (s->printer.path || s->sd_folder.path))
        session_notice(s, "%s: its %s card has the PIO, so nothing else is plugged in there", path,
                       machine_pio_user(s->machine)->type->name);
    else if (s->printer.path)
        machine_plug(s->machine, &printer);

    bool ok = restore_images(s, path, file, &notes, given);
    free_notes(&notes);
    return ok;
}

bool state_load(struct session *s, const char *path, const struct given_images *given)
{
    struct input in;
    bool ok = input_open(&in, path, FILE_SNAPSHOT, &s->diag) && input_is_whole(&in, &s->diag) &&
              state_restore(s, in.name, &in.bytes, given);

    input_close(&in);
    return ok;
}

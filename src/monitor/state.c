#include "monitor/state.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/archive.h"
#include "base/file.h"
#include "board/ports.h"
#include "board/snapshot.h"

struct slot_note {
    bool filled;
    bool stale;
    uint32_t fingerprint;
    struct bytes path; /* empty for the built-in card */
};

struct notes {
    struct bytes tape_name;
    struct slot_note slot[SLOTS];
};

static void note_fields(struct fields *f, void *context)
{
    struct notes *notes = context;

    field_bytes(f, &notes->tape_name);
    for (struct slot_note *slot = notes->slot; slot < notes->slot + SLOTS; slot++) {
        field_flag(f, &slot->filled);
        field_flag(f, &slot->stale);
        field_u32(f, &slot->fingerprint);
        field_bytes(f, &slot->path);
    }
}

static void free_notes(struct notes *notes)
{
    bytes_free(&notes->tape_name);
    for (int slot = 0; slot < SLOTS; slot++)
        bytes_free(&notes->slot[slot].path);
}

static void take_notes(const struct session *s, struct notes *notes)
{
    bytes_printf(&notes->tape_name, "%s", s->cassette.name ? s->cassette.name : "");
    for (int slot = 0; slot < SLOTS; slot++) {
        const struct image *image = s->drives.image[slot];
        struct slot_note *note = &notes->slot[slot];

        if (!image)
            continue;
        *note = (struct slot_note){true, image->stale, image_fingerprint(image), {0}};
        if (image->file) {
            char *whole = realpath(image->name, NULL);

            bytes_printf(&note->path, "%s", whole ? whole : image->name);
            free(whole);
        }
    }
}

bool state_save(struct session *s, const char *path)
{
    struct bytes archive = {0};
    struct notes notes = {0};

    take_notes(s, &notes);
    archive_start(&archive);
    snapshot_write(s->machine, &archive);
    archive_write(&archive, "FILE", note_fields, &notes);
    archive_finish(&archive);

    bool ok = (archive.size <= SNAPSHOT_LIMIT ||
               diag_fail(&s->diag, "%s: too much typing is waiting to be saved", path)) &&
              session_write_file(s, path, &archive);
    free_notes(&notes);
    bytes_free(&archive);
    return ok;
}

/* If it has gone from where it was, it may have been moved along with the snapshot. */
static void put_back(struct session *s, const char *snapshot, int slot, const char *path)
{
    char *beside =
        format_string("%.*s%s", (int)(base_name(snapshot) - snapshot), snapshot, base_name(path));

    if (*path && access(path, F_OK) != 0 && access(beside, F_OK) == 0)
        path = beside;
    if (!drives_insert(s, slot, *path || slot != CARD_SLOT ? path : NULL))
        session_notice(s, "%s; the snapshot goes on without it", s->diag.error);
    free(beside);
}

static void restore_slot(struct session *s, const char *snapshot, int slot,
                         const struct slot_note *note)
{
    if (note->filled && !s->drives.image[slot])
        put_back(s, snapshot, slot, bytes_text(&note->path));

    struct image *image = s->drives.image[slot];
    if (image && note->filled && !image->locked_out &&
        (note->stale || note->fingerprint != image_fingerprint(image))) {
        image_set_stale(image, true);
        session_notice(
            s, "%s: it has changed since the snapshot, and is write-protected until a reset",
            image->name);
    }
}

/* Putting a disk in would end a transfer that was under way, so the controllers are set aside. */
static bool restore_images(struct session *s, const char *snapshot, const struct notes *notes,
                           const struct image_source *first)
{
    struct machine *m = s->machine;
    struct wd179x *fdc = memcpy(allocate(sizeof *fdc), &m->floppy.fdc, sizeof *fdc);
    struct sd sd = m->nascom4.sd;
    bool ok = !first || first->insert(first->context);

    for (int slot = 0; ok && slot < SLOTS; slot++)
        restore_slot(s, snapshot, slot, &notes->slot[slot]);
    m->floppy.fdc = *fdc;
    m->nascom4.sd = sd;
    drives_connect(s);
    free(fdc);
    return ok;
}

bool state_restore(struct session *s, const char *path, const struct bytes *file,
                   const struct image_source *first)
{
    struct notes notes = {0};
    struct machine *m = NULL;

    if (!archive_check(file, &s->diag) ||
        !archive_read(file, "FILE", note_fields, &notes, &s->diag) ||
        !(m = snapshot_read(file, &s->diag))) {
        free_notes(&notes);
        return diag_prefix(&s->diag, "%s", path);
    }
    if (!drives_eject_all(s))
        session_notice(s, "%s", s->diag.error);

    /* The release of a key that was down will never come. */
    if (m->typist.held_until == UINT64_MAX)
        m->typist.held_until = m->cpu.t + m->typist.hold;
    machine_become(s->machine, m);
    tape_rename(s, notes.tape_name.size > 0 ? bytes_text(&notes.tape_name) : NULL);
    if (s->printer.path)
        ports_plug_printer(s->machine);

    bool ok = restore_images(s, path, &notes, first);
    free_notes(&notes);
    return ok;
}

bool state_load(struct session *s, const char *path, const struct image_source *first)
{
    struct bytes file = {0};
    bool ok = file_read_up_to(path, SNAPSHOT_LIMIT, &file, &s->diag) &&
              state_restore(s, path, &file, first);

    bytes_free(&file);
    return ok;
}

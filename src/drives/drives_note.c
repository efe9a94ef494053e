#include "drives/drives_note.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "formats/open/input.h"

void drives_note_take(struct drives_note *note, const struct drives *d)
{
    note->count = d->slot_count;
    for (size_t i = 0; i < d->slot_count; i++) {
        const struct slot *slot = &d->slots[i];

        if (slot->image)
            image_note_take(&note->image[i], slot->image);
        else
            image_note_copy(&note->image[i], &slot->missing);
        bytes_printf(&note->given[i], "%s", slot->given ? slot->given : "");
    }
}

void drives_note_free(struct drives_note *note)
{
    for (size_t i = 0; i < MOST_SLOTS; i++) {
        bytes_free(&note->image[i].path);
        bytes_free(&note->given[i]);
    }
}

/* A snapshot has as many slots as there were when it was saved. */
static bool has_slot(const struct fields *f, const struct drives_note *note, size_t index)
{
    return f->out ? index < note->count : index < MOST_SLOTS && f->left > 0 && !f->invalid;
}

void drives_note_fields(struct fields *f, struct drives_note *note)
{
    for (size_t i = 0; has_slot(f, note, i); i++) {
        field_flag(f, &note->image[i].filled);
        field_flag(f, &note->image[i].stale);
        field_u32(f, &note->image[i].fingerprint.head);
        field_bytes(f, &note->image[i].path);
        note->count = MAX(note->count, i + 1);
    }
}

void drives_note_path_fields(struct fields *f, struct drives_note *note)
{
    for (size_t i = 0; i < note->count; i++) {
        field_flag(f, &note->image[i].read_only);
        field_flag(f, &note->image[i].has_rest);
        field_u32(f, &note->image[i].fingerprint.rest);
        field_bytes(f, &note->given[i]);
    }
}

/* One slot of a snapshot whose images are being put back. */
struct restoring {
    struct drives *drives;
    const char *snapshot;
    struct move move;

    struct slot *slot;
    const struct image_note *note;
    const char *given_before; /* or "" */
    const char *named;        /* or NULL */
    bool replaced;            /* by that */
    bool resuming;
};

static void guard(struct image *image, const char *cause)
{
    image_set_stale(image, true); /* even if it cannot be written now, as the next run may */
    if (!image->locked_out)
        diag_warn(image->diag, "%s: %s, and is write-protected until a reset", image->name, cause);
}

static bool was_given(const struct drives *d, const struct image *image)
{
    for (const struct slot *slot = d->slots; slot < d->slots + d->slot_count; slot++)
        if (slot->given &&
            (is_same_input(slot->given, image->name) || is_same_input(slot->given, image->file)))
            return true;
    return false;
}

static void announce_if_elsewhere(const struct restoring *r, const struct image *image)
{
    char *whole = input_resolve(image->file);

    if (!path_is_within(whole, r->move.to) && !was_given(r->drives, image))
        diag_warn(image->diag, "%s: it opens an image outside its folder: %s", r->snapshot, whole);
    free(whole);
}

static void keep_read_only(struct image *image)
{
    if (!image->locked_out) {
        image->locked_out = "it was given with --read-only";
        diag_warn(image->diag, "%s: write-protected, as %s; name it again to write to it",
                  image->name, image->locked_out);
    }
    image->named_read_only = true;
    image_set_stale(image, image->stale);
}

static char *find_noted(const struct restoring *r, bool *doubtful)
{
    return image_note_find(r->note, r->slot->type->takes, r->move, doubtful);
}

/* One that cannot be had is remembered, so that it comes back, guarded, when it can. */
static void put_back(const struct restoring *r)
{
    struct slot *slot = r->slot;
    struct diag *diag = r->drives->diag;
    bool built_in = slot->type->has_built_in && r->note->path.size == 0;
    bool doubtful = false;
    char *path = built_in ? NULL : find_noted(r, &doubtful);

    if (!drives_insert(r->drives, slot, path)) {
        diag_warn(diag, "%s; the snapshot goes on without it", diag->error);
        image_note_copy(&slot->missing, r->note);
        bytes_truncate(&slot->missing.path, 0);
        bytes_printf(&slot->missing.path, "%s", path ? path : "");
    } else if (path) {
        announce_if_elsewhere(r, slot->image);
        if (r->note->read_only && !was_given(r->drives, slot->image))
            keep_read_only(slot->image);
        if (doubtful)
            guard(slot->image, "it is not the file of that name beside the snapshot");
    }
    free(path);
}

/* Whether the command line named just that for the slot when the snapshot was saved. */
static bool was_named_before(const struct restoring *r)
{
    char *before = move_along(r->move, r->given_before);
    bool same = *before && (strcmp(before, r->named) == 0 || is_same_input(before, r->named));

    free(before);
    return same;
}

static bool insert_named(const struct restoring *r)
{
    bool doubtful;

    if (slot_means_empty(r->slot, r->named))
        return true;

    /* With no note of the last command line, there is no telling which disk is meant. */
    bool unsure = r->resuming && !r->move.from && r->note->path.size > 0;
    char *noted = unsure ? find_noted(r, &doubtful) : NULL;
    bool ok = drives_insert(r->drives, r->slot, r->named);

    if (ok && unsure && !image_is_at(r->slot->image, noted))
        guard(r->slot->image, "it is not the image that the state was saved with");
    free(noted);
    return ok;
}

static void tell_of_change(const struct restoring *r)
{
    const struct image *image = r->slot->image;
    bool is_as_named = image ? image_is_at(image, r->named) : slot_means_empty(r->slot, r->named);

    if (!is_as_named)
        diag_warn(r->drives->diag, "%s: it was saved with %s in place of %s, and carries on so",
                  r->snapshot, image ? image->name : "nothing", r->named);
}

/* An image that is not put back may turn up later, or in another drive. */
static void expect(const struct restoring *r)
{
    bool doubtful;
    char *path = find_noted(r, &doubtful);

    drive_memory_expect(&r->drives->memory, r->drives->machine, r->note, path);
    free(path);
}

static void restore_slot(const struct restoring *r)
{
    const struct image_note *note = r->note;

    if (!r->replaced && note->filled)
        put_back(r);
    if (!r->replaced && r->named && !r->slot->missing.filled)
        tell_of_change(r);

    struct image *image = r->slot->image;
    if (image && image->file && note->filled && (note->stale || !image_note_matches(note, image)))
        guard(image, "it has changed since the snapshot");
    if ((r->replaced || !image) && note->path.size > 0)
        expect(r);
}

/* The same command is to carry on with whatever was in a drive, even if that had been changed. */
static bool fill_slots(struct restoring *first, const struct restoring *end)
{
    for (struct restoring *r = first; r < end; r++) {
        r->replaced = r->named && !(r->resuming && was_named_before(r));
        if (r->replaced && !insert_named(r))
            return false;
    }
    for (const struct restoring *r = first; r < end; r++)
        restore_slot(r);
    for (const struct restoring *r = first; r < end; r++) {
        if (r->slot->image)
            drive_memory_recall(&r->drives->memory, r->slot->image);
        if (r->resuming && !r->slot->given && *r->given_before)
            r->slot->given = move_along(r->move, r->given_before);
    }
    return true;
}

bool drives_restore(struct drives *d, const struct drives_note *note, const char *snapshot,
                    struct move move, enum named_images named)
{
    struct restoring slots[MOST_SLOTS];

    for (size_t i = 0; i < d->slot_count; i++)
        slots[i] = (struct restoring){
            .drives = d,
            .snapshot = snapshot,
            .move = move,
            .resuming = named == NAMED_IF_CHANGED,
            .slot = &d->slots[i],
            .note = &note->image[i],
            .given_before = bytes_text(&note->given[i]),
            .named = named == NAMED_IGNORED ? NULL : d->slots[i].named,
        };
    d->restoring = true;

    bool ok = fill_slots(slots, slots + d->slot_count);
    d->restoring = false;
    return ok;
}

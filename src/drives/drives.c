#include "drives/drives.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "cards/cards.h"
#include "formats/fs/volumes.h"
#include "formats/open/input.h"

void drives_init(struct drives *d, struct machine *m, struct in_use *in_use, struct diag *diag)
{
    const struct device_type *device;

    *d = (struct drives){.machine = m, .in_use = in_use, .diag = diag};
    for (size_t i = 0; (device = device_type_at(i)); i++) {
        const struct drive_type *type = device->drives;

        for (unsigned unit = 0; type && unit < type->units; unit++) {
            size_t index = type->first_slot + unit;

            assert(index < MOST_SLOTS && (!d->slots[index].type || d->slots[index].type == type));
            d->slots[index] = (struct slot){.type = type, .unit = unit};
            d->slot_count = MAX(d->slot_count, index + 1);
        }
    }
}

void drives_free(struct drives *d)
{
    for (struct slot *slot = d->slots; slot < d->slots + d->slot_count; slot++) {
        bytes_free(&slot->missing.path);
        free(slot->named);
        free(slot->given);
    }
    drive_memory_free(&d->memory);
}

/* Choosing a slot */

struct slot *drives_slot(struct drives *d, const struct drive_type *type, unsigned unit)
{
    return &d->slots[type->first_slot + unit];
}

static struct slot *next_slot(struct drives *d, enum file_kind kind, const char *path,
                              bool (*is_taken)(const struct slot *slot))
{
    struct slot *first = d->slots;

    while (!(first->type->takes & kind))
        first++;
    for (struct slot *slot = first; slot < first + first->type->units; slot++)
        if (!is_taken(slot))
            return slot;
    if (!first->type->full)
        return first;
    diag_fail(d->diag, "%s: %s", path, first->type->full);
    return NULL;
}

static bool is_filled(const struct slot *slot)
{
    return slot->image;
}

static bool is_named(const struct slot *slot)
{
    return slot->named;
}

struct slot *drives_next_empty(struct drives *d, enum file_kind kind, const char *path)
{
    return next_slot(d, kind, path, is_filled);
}

struct slot *drives_next_unnamed(struct drives *d, enum file_kind kind, const char *path)
{
    return next_slot(d, kind, path, is_named);
}

bool slot_means_empty(const struct slot *slot, const char *name)
{
    return slot->type->has_built_in && strcmp(name, NO_IMAGE) == 0;
}

void drives_name(struct drives *d, struct slot *slot, const char *name)
{
    if (slot->named)
        diag_warn(d->diag, "%s: it takes the place of %s", name, slot->named);
    free(slot->named);
    free(slot->given);
    slot->named = copy_string(name);
    slot->given = slot_means_empty(slot, name) ? copy_string(name) : input_resolve(name);
}

/* Putting in and taking out */

static void place(struct drives *d, struct slot *slot, struct image *image)
{
    slot->image = image;
    if (image)
        image->machine = d->machine;
    bus_notify(d->machine, ACCESS_OUTSIDE, d->restoring ? OUTSIDE_MACHINE : OUTSIDE_SWAP, 0);
    in_use_drop(d->in_use, slot);
    if (image && image->file)
        in_use_add(d->in_use, slot, image->file, USE_IMAGE);
    if (image && image->config_file)
        in_use_add(d->in_use, slot, image->config_file, USE_IMAGE);
    slot->type->insert(machine_drives(d->machine, slot->type), slot->unit,
                       image ? &image->medium : NULL, d->restoring);
}

static bool empty_slot(struct drives *d, struct slot *slot)
{
    struct image *image = slot->image;

    image_note_copy(&slot->missing, &(struct image_note){0});
    if (!image)
        return true;
    place(d, slot, NULL);
    return image_close(image);
}

bool drives_eject(struct drives *d, struct slot *slot)
{
    const struct image *image = slot->image;

    if (image)
        drive_memory_add(&d->memory, image);
    if (image && (image->geometry.sides > 0 || image->polydos_read) &&
        image->known_until > d->machine->board.resets) {
        slot->read_until = image->known_until;
        slot->read_crc = image_head_crc(image);
    }
    return empty_slot(d, slot);
}

bool drives_eject_all(struct drives *d)
{
    bool ok = true;

    for (struct slot *slot = d->slots; slot < d->slots + d->slot_count; slot++) {
        ok &= empty_slot(d, slot);
        slot->read_until = 0;
    }
    return ok;
}

static bool refuse_absent(const struct drive_type *type, const char *name, struct diag *diag)
{
    struct bytes names = {0};

    cards_list(cards_with_drives(type), &names);
    diag_fail(diag, "%s: %s%s%s", name, type->absent, names.size > 0 ? ": --card " : "",
              bytes_text(&names));
    bytes_free(&names);
    return false;
}

/* NASCOM CP/M takes one side in A and B, and two in C and D. It sees no fault in the wrong one. */
static void check_sides(const struct image *image, unsigned drive)
{
    enum {
        FIRST_TWO_SIDED = 2
    };
    bool two_sided = drive >= FIRST_TWO_SIDED;
    struct diag quiet = {0};
    struct disk disk;
    struct volume v;

    if (image_read_disk(image, &disk) && volumes_pick(&disk, NULL, &v, &quiet) &&
        v.format == (two_sided ? &nascom_cpm_one_side : &nascom_cpm_two_sides) &&
        cpm.evidence(&v) > 0)
        diag_warn(
            image->diag,
            "%s: it is a %s-sided NASCOM CP/M disk, for drive %s; drive %u (%c) would miss some "
            "of its files, and a write would spoil it",
            image->name, two_sided ? "one" : "two",
            two_sided ? "0 or 1 (A or B)" : "2 or 3 (C or D)", drive, (char)('A' + drive));
    disk_free(&disk);
}

/*
 * PolyDos does not notice another disk, as CP/M does. A guard would be in the way of FORMAT and
 * BACKUP, which write to a disk that they have not read.
 */
static void check_exchange(const struct slot *slot)
{
    const struct image *image = slot->image;
    struct volume v[MOST_VOLUMES];
    struct disk disk;

    if (slot->read_until <= image->machine->board.resets || image->medium.write_protected ||
        image_head_crc(image) == slot->read_crc)
        return;
    if (image_read_disk(image, &disk) && volumes_of(&disk, v) > 0 &&
        v->format->system == &polydos && volume_is_formatted(v))
        diag_warn(image->diag,
                  "%s: type NEW before you save, or PolyDos may write the last disk's directory "
                  "over this one's",
                  image->name);
    disk_free(&disk);
}

bool drives_insert(struct drives *d, struct slot *slot, const char *path)
{
    if (!machine_drives(d->machine, slot->type))
        return refuse_absent(slot->type, path ? path : "the built-in card", d->diag);

    /* Our own lock would keep it out. */
    if (slot->image && path && image_is_at(slot->image, path) && !drives_eject(d, slot))
        return false;

    struct image *image = image_open(path, slot->type->takes, d->read_only, d->diag);
    if (!image)
        return false;
    if (path && image->locked_out && !d->read_only)
        diag_warn(d->diag, "%s: write-protected, as %s", path, image->locked_out);

    image->known_until = d->restoring ? d->machine->board.resets + 1 : 0;
    image->named_read_only = d->read_only && (!d->restoring || slot->given);

    bool ok = drives_eject(d, slot);
    place(d, slot, image);
    if (!d->restoring)
        drive_memory_recall(&d->memory, image);
    if (!d->restoring && image->geometry.sides > 0)
        check_sides(image, slot->unit);
    if (!d->restoring)
        check_exchange(slot);
    return ok;
}

bool drives_insert_named(struct drives *d)
{
    for (struct slot *slot = d->slots; slot < d->slots + d->slot_count; slot++) {
        bool is_wanted = slot->named
                             ? !slot_means_empty(slot, slot->named)
                             : slot->type->has_built_in && machine_drives(d->machine, slot->type);

        if (is_wanted && !drives_insert(d, slot, slot->named))
            return false;
    }
    return true;
}

void drives_reset(struct drives *d)
{
    for (struct slot *slot = d->slots; slot < d->slots + d->slot_count; slot++)
        if (slot->image)
            image_set_stale(slot->image, false);
}

/* Describing */

static const char *why_protected(const struct image *image)
{
    if (image->locked_out)
        return image->locked_out;
    return image->awaits_relog ? "until its directory is read" : "until a reset";
}

static void describe_image(const struct slot *slot, const struct device *device, struct bytes *text)
{
    const struct image *image = slot->image;
    const struct geometry *g = &image->geometry;

    if (slot->type->cylinder)
        bytes_printf(text, ", %ux%ux%ux%u, head at %u", g->cylinders, g->sides, g->sectors,
                     g->sector_size, slot->type->cylinder(device, slot->unit));
    else
        bytes_printf(text, ", %u blocks", image->medium.sector_count);
    if (image->medium.write_protected)
        bytes_printf(text, ", write-protected (%s)", why_protected(image));
}

void drives_describe(const struct drives *d, const struct drive_type *type, struct bytes *text)
{
    for (unsigned unit = 0; unit < type->units; unit++) {
        const struct slot *slot = &d->slots[type->first_slot + unit];

        bytes_printf(text, "%s", type->label);
        if (type->units > 1)
            bytes_printf(text, " %u", unit);
        bytes_printf(text, ": %s", slot->image ? slot->image->name : "empty");
        if (slot->image)
            describe_image(slot, machine_drives(d->machine, type), text);
        bytes_push(text, '\n');
    }
}

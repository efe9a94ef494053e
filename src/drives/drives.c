#include "drives/drives.h"

#include <stdlib.h>

#include "cards/cards.h"
#include "formats/fs/volumes.h"

static struct device *controller(const struct drives *d, int slot)
{
    return machine_drives(d->machine, slot == SD_SLOT ? DRIVE_SD : DRIVE_FLOPPY);
}

static void place(struct drives *d, int slot, struct image *image)
{
    struct device *device = controller(d, slot);

    d->image[slot] = image;
    if (image)
        image->machine = d->machine;
    bus_notify(d->machine, ACCESS_OUTSIDE, d->restoring ? OUTSIDE_MACHINE : OUTSIDE_SWAP, 0);
    in_use_drop(d->in_use, &d->image[slot]);
    if (image && image->file)
        in_use_add(d->in_use, &d->image[slot], image->file, USE_IMAGE);
    if (image && image->config_file)
        in_use_add(d->in_use, &d->image[slot], image->config_file, USE_IMAGE);
    device->type->drives.insert(device, (unsigned)slot % SD_SLOT, image ? &image->medium : NULL,
                                d->restoring);
}

static bool empty_slot(struct drives *d, int slot)
{
    struct image *image = d->image[slot];

    image_note_copy(&d->missing[slot], &(struct image_note){0});
    if (!image)
        return true;
    place(d, slot, NULL);
    return image_close(image);
}

bool drives_eject(struct drives *d, int slot)
{
    if (d->image[slot])
        drive_memory_add(&d->memory, d->image[slot]);
    return empty_slot(d, slot);
}

bool drives_eject_all(struct drives *d)
{
    bool ok = true;

    for (int slot = 0; slot < SLOTS; slot++)
        ok &= empty_slot(d, slot);
    return ok;
}

void drives_forget(struct drives *d)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        bytes_free(&d->missing[slot].path);
        free(d->given[slot]);
    }
    drive_memory_free(&d->memory);
}

static bool find_slot(const struct drives *d, int *slot, const char *path)
{
    struct bytes cards_for_it = {0};

    if (*slot == SD_SLOT)
        return controller(d, *slot) ||
               diag_fail(d->diag, "%s: only a NASCOM 4 takes an SD card; use -m nascom4",
                         path ? path : "the built-in card");
    if (!controller(d, *slot)) {
        cards_list(card_has_floppies, &cards_for_it);
        diag_fail(d->diag, "%s: a disk needs a controller: --card %s", path,
                  bytes_text(&cards_for_it));
        bytes_free(&cards_for_it);
        return false;
    }
    for (int drive = 0; *slot == NEXT_DRIVE && drive < FLOPPY_DRIVES; drive++)
        if (!d->image[drive])
            *slot = drive;
    return *slot != NEXT_DRIVE || diag_fail(d->diag, "%s: all four drives are full", path);
}

/* NASCOM CP/M takes one side in A and B, and two in C and D. It sees no fault in the wrong one. */
static void check_drive_format(const struct drives *d, int drive)
{
    enum {
        FIRST_TWO_SIDED = 2
    };
    bool two_sided = drive >= FIRST_TWO_SIDED;
    struct diag quiet = {0};
    struct disk disk;
    struct volume v;

    if (image_read_disk(d->image[drive], &disk) && volumes_pick(&disk, NULL, &v, &quiet) &&
        v.format == (two_sided ? &nascom_cpm_one_side : &nascom_cpm_two_sides) &&
        cpm.evidence(&v) > 0)
        diag_warn(
            d->diag,
            "%s: it is a %s-sided NASCOM CP/M disk, for drive %s; drive %d (%c) would miss some "
            "of its files, and a write would spoil it",
            d->image[drive]->name, two_sided ? "one" : "two",
            two_sided ? "0 or 1 (A or B)" : "2 or 3 (C or D)", drive, 'A' + drive);
    disk_free(&disk);
}

bool drives_insert(struct drives *d, int slot, const char *path)
{
    if (!find_slot(d, &slot, path))
        return false;

    /* Our own lock would keep it out. */
    const struct image *old = d->image[slot];
    if (old && path && image_is_at(old, path) && !drives_eject(d, slot))
        return false;

    struct image *image =
        (slot == SD_SLOT ? image_open_sd : image_open_disk)(path, d->read_only, d->diag);
    if (!image)
        return false;
    if (path && image->locked_out && !d->read_only)
        diag_warn(d->diag, "%s: write-protected, as %s", path, image->locked_out);

    image->known_until = d->restoring ? d->machine->board.resets + 1 : 0;
    image->named_read_only = d->read_only && (!d->restoring || d->given[slot]);

    bool ok = drives_eject(d, slot);
    place(d, slot, image);
    if (!d->restoring)
        drive_memory_recall(&d->memory, image);
    if (slot != SD_SLOT && !d->restoring)
        check_drive_format(d, slot);
    return ok;
}

void drives_reset(struct drives *d)
{
    for (int slot = 0; slot < SLOTS; slot++)
        if (d->image[slot])
            image_set_stale(d->image[slot], false);
}

void drives_describe(const struct drives *d, int slot, struct bytes *text)
{
    const struct image *image = d->image[slot];

    if (slot == SD_SLOT)
        bytes_printf(text, "Card: ");
    else
        bytes_printf(text, "Drive %d: ", slot);
    bytes_printf(text, "%s", image ? image->name : "empty");
    if (image && slot == SD_SLOT)
        bytes_printf(text, ", %u blocks", image->medium.sector_count);
    else if (image)
        bytes_printf(
            text, ", %ux%ux%ux%u, head at %u", image->geometry.cylinders, image->geometry.sides,
            image->geometry.sectors, image->geometry.sector_size,
            controller(d, slot)->type->drives.cylinder(controller(d, slot), (unsigned)slot));
    if (image && image->medium.write_protected)
        bytes_printf(text, ", write-protected (%s)",
                     image->locked_out     ? image->locked_out
                     : image->awaits_relog ? "until its directory is read"
                                           : "until a reset");
    bytes_push(text, '\n');
}

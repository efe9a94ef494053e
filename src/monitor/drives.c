#include "monitor/drives.h"

#include <stdlib.h>

#include "monitor/session.h"

static struct medium *medium_in(const struct session *s, int slot)
{
    return s->drives.image[slot] ? &s->drives.image[slot]->medium : NULL;
}

static void place(struct session *s, int slot, struct image *image)
{
    struct machine *m = s->machine;

    s->drives.image[slot] = image;
    in_use_drop(&s->in_use, &s->drives.image[slot]);
    if (image && image->file)
        in_use_add(&s->in_use, &s->drives.image[slot], image->file, USE_IMAGE);
    if (image && image->config_file)
        in_use_add(&s->in_use, &s->drives.image[slot], image->config_file, USE_IMAGE);
    if (slot == CARD_SLOT) {
        m->nascom4.sd.card = medium_in(s, slot);
        sd_reset(&m->nascom4.sd);
    } else {
        wd179x_insert(&m->floppy.fdc, (uint8_t)slot, medium_in(s, slot));
    }
}

void drives_connect(struct session *s)
{
    for (int slot = 0; slot < FLOPPY_DRIVES; slot++)
        s->machine->floppy.fdc.drive[slot].disk = medium_in(s, slot);
    s->machine->nascom4.sd.card = medium_in(s, CARD_SLOT);
}

bool drives_eject(struct session *s, int slot)
{
    struct image *image = s->drives.image[slot];

    image_note_copy(&s->drives.missing[slot], &(struct image_note){0});
    if (!image)
        return true;
    place(s, slot, NULL);
    return image_close(image);
}

bool drives_eject_all(struct session *s)
{
    bool ok = true;

    for (int slot = 0; slot < SLOTS; slot++)
        ok &= drives_eject(s, slot);
    return ok;
}

void drives_forget(struct drives *d)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        bytes_free(&d->missing[slot].path);
        free(d->given[slot]);
    }
}

static bool find_slot(struct session *s, int *slot, const char *path)
{
    const struct machine *m = s->machine;

    if (*slot == CARD_SLOT)
        return m->config.model == NASCOM_4 ||
               diag_fail(&s->diag, "%s: only a NASCOM 4 takes an SD card; use -m nascom4", path);
    if (!floppy_is_fitted(m))
        return diag_fail(&s->diag,
                         "%s: a disk needs a controller: --card vfc, vfc-boot or lucas-fdc", path);
    for (int drive = 0; *slot == NEXT_DRIVE && drive < FLOPPY_DRIVES; drive++)
        if (!s->drives.image[drive])
            *slot = drive;
    return *slot != NEXT_DRIVE || diag_fail(&s->diag, "%s: all four drives are full", path);
}

bool drives_insert(struct session *s, int slot, const char *path)
{
    if (!find_slot(s, &slot, path))
        return false;

    /* Our own lock would keep it out. */
    const struct image *old = s->drives.image[slot];
    if (old && path && image_is_at(old, path) && !drives_eject(s, slot))
        return false;

    struct image *image = (slot == CARD_SLOT ? image_open_card : image_open_disk)(
        path, s->drives.read_only, &s->diag);
    if (!image)
        return false;
    if (path && image->locked_out && !s->drives.read_only)
        session_notice(s, "%s: write-protected, as %s", path, image->locked_out);

    bool ok = drives_eject(s, slot);
    place(s, slot, image);
    return ok;
}

void drives_reset(struct session *s)
{
    for (int slot = 0; slot < SLOTS; slot++)
        if (s->drives.image[slot])
            image_set_stale(s->drives.image[slot], false);
}

void drives_describe(struct session *s, int slot)
{
    const struct image *image = s->drives.image[slot];
    struct bytes line = {0};

    if (slot == CARD_SLOT)
        bytes_printf(&line, "Card: ");
    else
        bytes_printf(&line, "Drive %d: ", slot);
    bytes_printf(&line, "%s", image ? image->name : "empty");
    if (image && slot == CARD_SLOT)
        bytes_printf(&line, ", %u blocks", image->medium.sector_count);
    else if (image)
        bytes_printf(&line, ", %ux%ux%ux%u, head at %u", image->geometry.cylinders,
                     image->geometry.sides, image->geometry.sectors, image->geometry.sector_size,
                     s->machine->floppy.fdc.drive[slot].cylinder);
    if (image && image->medium.write_protected)
        bytes_printf(&line, ", write-protected (%s)",
                     image->locked_out ? image->locked_out : "until a reset");
    session_reply(s, "%s\n", bytes_text(&line));
    bytes_free(&line);
}

#include "session/scratch.h"

#include <assert.h>
#include <stdlib.h>

#include "session/snapshot.h"

static bool read_sector(struct medium *medium, uint32_t sector, uint8_t *data)
{
    return image_peek(((struct scratch_medium *)medium)->image, sector, data);
}

static bool drop_sector(struct medium *medium, uint32_t sector, const uint8_t *data)
{
    (void)medium;
    (void)sector;
    (void)data;
    return true;
}

static void ignore_refusal(struct medium *medium, enum refusal why)
{
    (void)medium;
    (void)why;
}

static void ignore_text(void *context, const char *text)
{
    (void)context;
    (void)text;
}

static void lend_image(struct scratch *s, int slot, const struct image *image)
{
    struct scratch_medium *lent = &s->media[slot];
    struct device *d = machine_drives(s->machine, slot == SD_SLOT ? DRIVE_SD : DRIVE_FLOPPY);

    *lent = (struct scratch_medium){image->medium, image};
    lent->medium.read = read_sector;
    lent->medium.write = drop_sector;
    lent->medium.refused = ignore_refusal;
    d->type->drives.insert(d, (unsigned)slot % SD_SLOT, &lent->medium, true);
}

struct scratch *scratch_create(const struct drives *drives)
{
    static const struct sink nowhere = {ignore_text, ignore_text, NULL};
    struct scratch *s = allocate(sizeof *s);
    struct bytes file = {0};

    chunks_start(&file);
    snapshot_write(drives->machine, &file);
    chunks_finish(&file);
    s->machine = snapshot_read(&file, &s->diag);
    assert(s->machine);
    bytes_free(&file);

    for (int slot = 0; slot < SLOTS; slot++)
        if (drives->image[slot])
            lend_image(s, slot, drives->image[slot]);
    debugger_init(&s->debugger, s->machine, &nowhere, &s->diag);
    s->runner = (struct runner){.machine = s->machine, .debugger = &s->debugger, .diag = &s->diag};
    return s;
}

void scratch_destroy(struct scratch *s)
{
    debugger_free(&s->debugger);
    machine_destroy(s->machine);
    free(s);
}

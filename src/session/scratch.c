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

static void lend_image(struct machine *m, const struct slot *slot, struct scratch_medium *lent)
{
    *lent = (struct scratch_medium){slot->image->medium, slot->image};
    lent->medium.read = read_sector;
    lent->medium.write = drop_sector;
    lent->medium.refused = ignore_refusal;
    slot->type->insert(machine_drives(m, slot->type), slot->unit, &lent->medium, true);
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

    for (size_t i = 0; i < drives->slot_count; i++)
        if (drives->slots[i].image)
            lend_image(s->machine, &drives->slots[i], &s->media[i]);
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

#include "cards/floppy.h"

#include "board/bus.h"
#include "formats/open/recognise.h"

/* All of them are 0 while a transfer has to wait. */
enum {
    PIN_INTRQ = 0x01,
    PIN_NOT_READY = 0x02,
    PIN_DRQ = 0x80,
};

static struct wd179x *chip_of(const struct device *d)
{
    return &((struct floppy *)d->state)->fdc;
}

uint8_t floppy_pins(const struct floppy *floppy)
{
    const struct wd179x *fdc = &floppy->fdc;

    return (wd179x_drq(fdc) ? PIN_DRQ : 0) | (wd179x_ready(fdc) ? 0 : PIN_NOT_READY) |
           (fdc->intrq ? PIN_INTRQ : 0);
}

void floppy_catch_up(struct device *d)
{
    wd179x_advance(chip_of(d), d->machine->cpu.t);
}

uint8_t floppy_in(struct device *d, uint8_t port)
{
    floppy_catch_up(d);
    return port < PORT_FDC_DRIVE ? wd179x_read(chip_of(d), port - PORT_FDC, d->machine->cpu.t)
                                 : d->type->peek(d, port);
}

void floppy_out(struct device *d, uint8_t port, uint8_t value)
{
    const struct machine *m = d->machine;
    struct floppy *floppy = d->state;
    uint8_t drive = 0;

    floppy_catch_up(d);
    if (port < PORT_FDC_DRIVE) {
        wd179x_write(&floppy->fdc, port - PORT_FDC, value, m->cpu.t);
    } else if (port == PORT_FDC_DRIVE) {
        while (drive < NO_DRIVE && !(value >> drive & 1))
            drive++;
        floppy->latch = value;
        wd179x_select(&floppy->fdc, drive);
    }
    if (port == PORT_FDC && floppy->fdc.selected != NO_DRIVE)
        floppy->light_until = m->cpu.t + machine_ticks(m, AFTERGLOW_SECONDS);
}

void floppy_reset(struct device *d, bool cold)
{
    (void)cold;
    ((struct floppy *)d->state)->latch = 0;
    wd179x_reset(chip_of(d));
}

static void insert(struct device *d, unsigned unit, struct medium *disk, bool quietly)
{
    if (quietly)
        chip_of(d)->drive[unit].disk = disk;
    else
        wd179x_insert(chip_of(d), (uint8_t)unit, disk);
}

static unsigned cylinder(const struct device *d, unsigned unit)
{
    return chip_of(d)->drive[unit].cylinder;
}

const struct drive_type floppy_drives = {
    .label = "Drive",
    .units = FLOPPY_DRIVES,
    .first_slot = 0,
    .takes = ANY_DISK,
    .absent = "a disk needs a controller",
    .full = "all four drives are full",
    .insert = insert,
    .cylinder = cylinder,
};

bool floppy_is_lit(const struct device *d)
{
    return d->machine->cpu.t < ((const struct floppy *)d->state)->light_until;
}

void floppy_describe(const struct device *d, struct bytes *text)
{
    const struct floppy *floppy = d->state;
    const struct wd179x *fdc = &floppy->fdc;

    bytes_printf(text,
                 "%s, latch %02X, command %02X, status %02X, track %02X, sector %02X, side %u, "
                 "light %s\n",
                 fdc->selects_side ? "WD2797" : "WD1793", floppy->latch, fdc->command,
                 wd179x_peek(fdc, WD_STATUS, d->machine->cpu.t), fdc->track, fdc->sector, fdc->side,
                 on_off(floppy_is_lit(d)));
}

static void fields(struct fields *f, void *device)
{
    struct floppy *floppy = ((struct device *)device)->state;
    struct wd179x *w = &floppy->fdc;
    uint8_t *bytes[] = {&floppy->latch, &w->command, &w->errors, &w->track,
                        &w->sector,     &w->data,    &w->next_id};
    bool *flags[] = {&w->single_density, &w->intrq, &w->seek_status, &w->stepping_in};

    for (size_t i = 0; i < COUNT(bytes); i++)
        field_u8(f, bytes[i]);
    for (size_t i = 0; i < COUNT(flags); i++)
        field_flag(f, flags[i]);
    for (size_t i = 0; i < FLOPPY_DRIVES; i++)
        field_u8(f, &w->drive[i].cylinder);
    field_choice(f, &w->selected, NO_DRIVE);
    field_choice(f, &w->side, 1);
    field_choice(f, &w->phase, WD_AWAITING_INDEX);
    field_u64(f, &w->due_at);
    field_u64(f, &w->index_at);
    field_u64(f, &floppy->light_until);
    field_u16(f, &w->position);
    field_u16(f, &w->length);
    field_array(f, w->buffer, sizeof w->buffer);
    field_check(f, w->length <= sizeof w->buffer && (!wd179x_drq(w) || w->position < w->length));
}

static void interrupt_fields(struct fields *f, void *device)
{
    field_u8(f, &chip_of(device)->conditions);
}

const struct snapshot_block floppy_blocks[] = {
    {"FDC ", fields, false}, {"FINT", interrupt_fields, true}, {0}};

/*
 * This file is the layout of version 1. Users keep their snapshots, so a change here needs a new
 * CHUNKS_VERSION and a way to read the old; only a block that may be absent can be added without.
 * Whatever could index memory is checked as it is read.
 */
#include "board/snapshot.h"

#include "base/chunks.h"
#include "board/interrupts.h"
#include "board/memory.h"

#define LATEST_TIME ((uint64_t)1 << 62)

static void config_fields(struct fields *f, void *context)
{
    struct machine_config *config = context;
    uint8_t model = (uint8_t)config->model;
    uint8_t cards = (uint8_t)config->cards;

    field_choice(f, &model, NASCOM_4);
    field_choice(f, &cards, ALL_CARDS);
    field_u32(f, &config->clock_hz);
    field_u16(f, &config->ram_kb);
    field_u16(f, &config->boot);
    config->model = (enum model)model;
    config->cards = cards;
    field_check(f, config->clock_hz >= SLOWEST_CLOCK && config->clock_hz <= FASTEST_CLOCK &&
                       config->ram_kb <= EXPANSION_KB);
}

static void cpu_fields(struct fields *f, void *machine)
{
    struct z80 *z = &((struct machine *)machine)->cpu;
    uint8_t *bytes[] = {&z->a, &z->f, &z->b, &z->c, &z->d, &z->e,
                        &z->h, &z->l, &z->i, &z->r, &z->q, &z->wait};
    uint16_t *words[] = {&z->ix,  &z->iy,  &z->sp,  &z->pc, &z->af2,
                         &z->bc2, &z->de2, &z->hl2, &z->wz};
    bool *flags[] = {&z->iff1,         &z->iff2,   &z->after_ei, &z->after_prefix,
                     &z->after_ld_air, &z->halted, &z->nmi};

    for (size_t i = 0; i < COUNT(bytes); i++)
        field_u8(f, bytes[i]);
    for (size_t i = 0; i < COUNT(words); i++)
        field_u16(f, words[i]);
    for (size_t i = 0; i < COUNT(flags); i++)
        field_flag(f, flags[i]);
    field_choice(f, &z->im, 2);
    field_u64(f, &z->t);
    field_u64(f, &z->m1);
    field_check(f, z->t < LATEST_TIME);
}

static void board_fields(struct fields *f, void *machine)
{
    struct machine *m = machine;

    field_u8(f, &m->port0);
    field_flag(f, &m->single_step.level);
    field_flag(f, &m->single_step.counting);
    field_u64(f, &m->single_step.started);
    field_u8(f, &m->ram_latch);
    field_flag(f, &m->graphics_fitted);
    field_flag(f, &m->cpm_decoding);
    field_array(f, m->video, sizeof m->video);
    field_array(f, m->workspace, sizeof m->workspace);
    field_array(f, m->font, sizeof m->font);
}

static void rom_fields(struct fields *f, void *machine)
{
    struct machine *m = machine;

    field_u64(f, &m->rom_pages);
    for (size_t page = 0; page < Z80_PAGES; page++)
        if (m->rom_pages >> page & 1)
            field_array(f, m->rom + page * Z80_PAGE_SIZE, Z80_PAGE_SIZE);
}

static void ram_fields(struct fields *f, void *machine)
{
    struct machine *m = machine;

    field_array(f, m->ram, config_ram_size(&m->config));
}

static void chord_fields(struct fields *f, struct chord *chord)
{
    field_choice(f, &chord->key, KEY_AT(KEYBOARD_LINES, 0) - 1);
    field_u8(f, &chord->modifiers);
}

static void keyboard_fields(struct fields *f, void *machine)
{
    struct machine *m = machine;
    struct typist *t = &m->typist;
    uint64_t *counts[] = {&t->hold,    &t->escape_at,   &t->repeat_until, &t->seen_at,
                          &t->held,    &t->held_until,  &t->read_at,      &t->scan_at,
                          &t->scan_m1, &t->strokes_read};
    uint8_t *bytes[] = {&t->progress, &t->held_scans, &t->lines_read, &t->last_line, &t->rereads};

    field_u64(f, &m->keyboard.down);
    field_choice(f, &m->keyboard.drive, KEYBOARD_LINES - 1);
    field_flag(f, &m->keyboard.clock);

    field_bytes(f, &t->queue); /* key, modifiers and kind */
    field_u32(f, &t->escapes);
    chord_fields(f, &t->last_tap);
    chord_fields(f, &t->current.chord);
    field_choice(f, &t->current.kind, STROKE_RELEASE);
    field_choice(f, &t->phase, TYPIST_UP);
    field_flag(f, &t->seen);
    field_flag(f, &t->rewound);
    field_u32(f, &t->quick_scans);
    for (size_t i = 0; i < COUNT(counts); i++)
        field_u64(f, counts[i]);
    for (size_t i = 0; i < COUNT(bytes); i++)
        field_u8(f, bytes[i]);
    field_check(f, typist_is_sound(t));
}

static void serial_fields(struct fields *f, void *machine)
{
    struct serial *s = &((struct machine *)machine)->serial;
    uint64_t position = s->deck.position;

    field_u8(f, &s->uart.rbr);
    field_flag(f, &s->uart.dr);
    field_flag(f, &s->uart.oe);
    field_u64(f, &s->uart.tbre_at);
    field_u64(f, &s->uart.tre_at);
    field_u64(f, &s->next_byte_at);
    field_flag(f, &s->from_tape);
    field_bytes(f, &s->line);
    field_bytes(f, &s->deck.tape);
    field_u64(f, &position);
    field_flag(f, &s->deck.playing);
    field_check(f, position <= s->deck.tape.size);
    s->deck.position = (size_t)position;
}

static void irq_fields(struct fields *f, struct irq *irq)
{
    field_u8(f, &irq->vector);
    field_flag(f, &irq->enabled);
    field_flag(f, &irq->pending);
    field_flag(f, &irq->in_service);
}

static void pio_fields(struct fields *f, void *machine)
{
    struct pio *pio = &((struct machine *)machine)->pio;

    for (struct pio_port *p = pio->port; p < pio->port + PIO_SIDES; p++) {
        uint8_t *bytes[] = {&p->output, &p->input, &p->pins, &p->directions, &p->mask};
        bool *flags[] = {&p->ready, &p->match_all, &p->match_high, &p->matched};

        field_choice(f, &p->mode, PIO_CONTROL);
        field_choice(f, &p->next, PIO_MASK);
        for (size_t i = 0; i < COUNT(bytes); i++)
            field_u8(f, bytes[i]);
        for (size_t i = 0; i < COUNT(flags); i++)
            field_flag(f, flags[i]);
        irq_fields(f, &p->irq);
    }
}

static void ctc_fields(struct fields *f, void *machine)
{
    struct ctc *ctc = &((struct machine *)machine)->ctc;

    for (struct ctc_channel *ch = ctc->channel; ch < ctc->channel + CTC_CHANNELS; ch++) {
        field_u8(f, &ch->control);
        field_choice(f, &ch->state, CTC_COUNTING);
        field_u8(f, &ch->constant);
        field_u8(f, &ch->count);
        field_u64(f, &ch->zero_at);
        field_check(f, ch->zero_at < LATEST_TIME);
        irq_fields(f, &ch->irq);
    }
}

static void vfc_fields(struct fields *f, void *machine)
{
    struct machine *m = machine;
    struct vfc *vfc = &m->vfc;

    field_u8(f, &vfc->map);
    field_flag(f, &vfc->shown);
    field_u8(f, &vfc->crtc.selected);
    field_array(f, vfc->crtc.registers, sizeof vfc->crtc.registers);
    field_array(f, vfc->rom, sizeof vfc->rom);
    field_array(f, vfc->video, sizeof vfc->video);
    field_array(f, m->vfc_font, sizeof m->vfc_font);
}

static void floppy_fields(struct fields *f, void *machine)
{
    struct floppy *floppy = &((struct machine *)machine)->floppy;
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

static void vfc_keyboard_fields(struct fields *f, void *machine)
{
    field_u8(f, &((struct machine *)machine)->vfc.no_key);
}

static void floppy_interrupt_fields(struct fields *f, void *machine)
{
    field_u8(f, &((struct machine *)machine)->floppy.fdc.conditions);
}

static void nascom4_fields(struct fields *f, void *machine)
{
    struct nascom4 *n = &((struct machine *)machine)->nascom4;
    uint8_t *bytes[] = {&n->remap, &n->protect, &n->porpage, &n->reason, &n->sercon};

    for (size_t i = 0; i < COUNT(bytes); i++)
        field_u8(f, bytes[i]);
    field_flag(f, &n->sbrom_lingers);
    field_array(f, n->sbrom, sizeof n->sbrom);
    field_u64(f, &n->light_until);
    field_u32(f, &n->sd.lba);
    field_u32(f, &n->sd.block);
    field_choice(f, &n->sd.phase, SD_FAILED);
    field_u16(f, &n->sd.position);
    field_array(f, n->sd.buffer, sizeof n->sd.buffer);
    field_check(f, n->sd.position < SD_BLOCK);
}

static const struct block {
    const char *tag;
    layout_fn *layout;
    unsigned cards; /* it is there only with one of these; 0 for any machine */
    bool nascom4;   /* or only on that model */
} blocks[] = {
    {"Z80 ", cpu_fields, 0, false},
    {"MAIN", board_fields, 0, false},
    {"ROM ", rom_fields, 0, false},
    {"RAM ", ram_fields, 0, false},
    {"KEYS", keyboard_fields, 0, false},
    {"UART", serial_fields, 0, false},
    {"PIO ", pio_fields, 0, false},
    {"CTC ", ctc_fields, CARD_CTC, false},
    {"VFC ", vfc_fields, CARD_VFC, false},
    {"FDC ", floppy_fields, CARD_VFC | CARD_LUCAS_FDC, false},
    {"NAS4", nascom4_fields, 0, true},
};

/* Where one of these is absent, its fields are 0. */
static const struct block optional_blocks[] = {
    {"VKEY", vfc_keyboard_fields, CARD_VFC, false},
    {"FINT", floppy_interrupt_fields, CARD_VFC | CARD_LUCAS_FDC, false},
};

static bool is_fitted(const struct block *block, const struct machine_config *config)
{
    return block->nascom4 ? config->model == NASCOM_4
                          : !block->cards || (config->cards & block->cards);
}

void snapshot_write(struct machine *m, struct bytes *file)
{
    chunks_write(file, "CONF", config_fields, &m->config);
    for (const struct block *block = blocks; block < blocks + COUNT(blocks); block++)
        if (is_fitted(block, &m->config))
            chunks_write(file, block->tag, block->layout, m);
    for (size_t i = 0; i < COUNT(optional_blocks); i++)
        if (is_fitted(&optional_blocks[i], &m->config))
            chunks_write(file, optional_blocks[i].tag, optional_blocks[i].layout, m);
}

static void read_optional_blocks(const struct bytes *file, struct machine *m)
{
    struct diag absent = {0};

    m->vfc.no_key = 0; /* the built-in ROM in a snapshot without VKEY would take FF for a key */
    for (size_t i = 0; i < COUNT(optional_blocks); i++)
        if (is_fitted(&optional_blocks[i], &m->config))
            chunks_read(file, optional_blocks[i].tag, optional_blocks[i].layout, m, &absent);
}

struct machine *snapshot_read(const struct bytes *file, struct diag *diag)
{
    struct machine_config config = {0};

    if (!chunks_read(file, "CONF", config_fields, &config, diag) || !config_complete(&config, diag))
        return NULL;

    struct machine *m = machine_create(&config);
    for (const struct block *block = blocks; block < blocks + COUNT(blocks); block++) {
        if (is_fitted(block, &config) && !chunks_read(file, block->tag, block->layout, m, diag)) {
            machine_destroy(m);
            return NULL;
        }
    }
    read_optional_blocks(file, m);
    machine_pace_line(m);
    interrupts_update(m);
    memory_remap(m);
    return m;
}

/* Whatever could index memory is checked as it is read. */
#include "board/main_snapshot.h"

#include "board/bus.h"

static void cpu_fields(struct fields *f, void *device)
{
    struct z80 *z = &((struct device *)device)->machine->cpu;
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

/* Only those places of the CPU's `calls` that hold an address. */
static void call_fields(struct fields *f, void *device)
{
    uint16_t *calls = ((struct device *)device)->machine->cpu.calls;

    for (uint16_t i = 0; f->out ? i <= Z80_CALLS : f->left > 0 && !f->invalid; i++) {
        if (f->out && calls[i] == 0)
            continue;
        field_u16(f, &i);
        field_check(f, i <= Z80_CALLS);
        field_u16(f, &calls[MIN(i, Z80_CALLS)]);
    }
}

static void board_fields(struct fields *f, void *device)
{
    struct machine *m = ((struct device *)device)->machine;

    field_u8(f, &m->board.port0);
    field_flag(f, &m->board.single_step.level);
    field_flag(f, &m->board.single_step.counting);
    field_u64(f, &m->board.single_step.started);
    field_u8(f, &m->board.ram_latch);
    field_flag(f, &m->board.graphics_fitted);
    field_flag(f, &m->board.cpm_decoding);
    field_array(f, m->memory.video, sizeof m->memory.video);
    field_array(f, m->memory.workspace, sizeof m->memory.workspace);
    field_array(f, m->memory.font, sizeof m->memory.font);
}

static void rom_fields(struct fields *f, void *device)
{
    struct machine *m = ((struct device *)device)->machine;

    field_u64(f, &m->board.rom_pages);
    for (size_t page = 0; page < Z80_PAGES; page++)
        if (m->board.rom_pages >> page & 1)
            field_array(f, m->memory.rom + page * Z80_PAGE_SIZE, Z80_PAGE_SIZE);
}

static void ram_fields(struct fields *f, void *device)
{
    struct machine *m = ((struct device *)device)->machine;

    field_array(f, m->ram, m->ram_size);
}

static void chord_fields(struct fields *f, struct chord *chord)
{
    field_choice(f, &chord->key, KEY_AT(KEYBOARD_LINES, 0) - 1);
    field_u8(f, &chord->modifiers);
}

static void keyboard_fields(struct fields *f, void *device)
{
    struct machine *m = ((struct device *)device)->machine;
    struct typist *t = &m->board.typist;
    uint64_t *counts[] = {&t->hold,    &t->escape_at,   &t->repeat_until, &t->seen_at,
                          &t->held,    &t->held_until,  &t->read_at,      &t->scan_at,
                          &t->scan_m1, &t->strokes_read};
    uint8_t *bytes[] = {&t->progress, &t->held_scans, &t->lines_read, &t->last_line, &t->rereads};

    field_u64(f, &m->board.keyboard.down);
    field_choice(f, &m->board.keyboard.drive, KEYBOARD_LINES - 1);
    field_flag(f, &m->board.keyboard.clock);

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

static void polling_fields(struct fields *f, void *device)
{
    struct typist *t = &((struct device *)device)->machine->board.typist;

    field_flag(f, &t->polled);
    field_flag(f, &t->looked);
    field_u8(f, &t->repeats);
}

static void serial_fields(struct fields *f, void *device)
{
    struct serial *s = &((struct device *)device)->machine->board.serial;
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

void irq_fields(struct fields *f, struct irq *irq)
{
    field_u8(f, &irq->vector);
    field_flag(f, &irq->enabled);
    field_flag(f, &irq->pending);
    field_flag(f, &irq->in_service);
}

void pio_chip_fields(struct fields *f, struct pio *pio)
{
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

static void pio_fields(struct fields *f, void *device)
{
    pio_chip_fields(f, &((struct device *)device)->machine->board.pio);
}

const struct snapshot_block main_board_blocks[] = {
    {"Z80 ", cpu_fields, false},      {"MAIN", board_fields, false},
    {"ROM ", rom_fields, false},      {"RAM ", ram_fields, false},
    {"KEYS", keyboard_fields, false}, {"UART", serial_fields, false},
    {"PIO ", pio_fields, false},      {"CALL", call_fields, true},
    {"POLL", polling_fields, true},   {0},
};

#include "monitor/info.h"

#include <inttypes.h>
#include <string.h>

#include "board/interrupts.h"
#include "board/memory.h"
#include "formats/rom/catalogue.h"

static const char *on_off(bool on)
{
    return on ? "on" : "off";
}

static void machine_info(struct session *s)
{
    const struct machine *m = s->machine;
    unsigned lit = machine_lamps_lit(m);

    session_reply(s, "%s at %g MHz, on for %.3f seconds", config_name(&m->config),
                  m->config.clock_hz / 1e6, (double)m->cpu.t / m->config.clock_hz);
    for (size_t i = 0; card_names[i]; i++)
        if (m->config.cards >> i & 1)
            session_reply(s, ", %s", card_names[i]);
    session_reply(s, "\nPort 0 latch %02X, DRIVE %s, HALT %s\n", m->port0, on_off(lit & LAMP_DRIVE),
                  on_off(lit & LAMP_HALT));
}

static void cpu_info(struct session *s)
{
    const struct z80 *cpu = &s->machine->cpu;

    session_reply(s, "PC=%04X, %s, %" PRIu64 " M1 cycles, INT %s, NMI %s\n", cpu->pc,
                  cpu->halted ? "halted" : "running", cpu->m1, on_off(cpu->irq), on_off(cpu->nmi));
}

static bool is_within(const uint8_t *page, const uint8_t *memory, size_t size)
{
    return (uintptr_t)page - (uintptr_t)memory < size;
}

static const char *page_name(const struct machine *m, size_t page)
{
    const uint8_t *read = m->map.read[page];
    const struct {
        const uint8_t *memory;
        size_t size;
        const char *name;
    } kinds[] = {
        {m->rom, sizeof m->rom, "ROM"},
        {m->video, sizeof m->video, "video RAM"},
        {m->workspace, sizeof m->workspace, "workspace RAM"},
        {m->vfc.rom, sizeof m->vfc.rom, "VFC ROM"},
        {m->vfc.video, sizeof m->vfc.video, "VFC video RAM"},
        {m->nascom4.sbrom, sizeof m->nascom4.sbrom, "boot ROM"},
        {m->floating, sizeof m->floating, "nothing"},
    };

    for (size_t i = 0; i < COUNT(kinds); i++)
        if (is_within(read, kinds[i].memory, kinds[i].size))
            return kinds[i].name;
    return m->map.write[page] == m->discarded ? "RAM, write-protected" : "RAM";
}

/* The title of an original or a built-in that starts there, or NULL. */
static const char *rom_title(const struct machine *m, size_t address)
{
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        if (firmware[i].address == address &&
            memcmp(m->rom + address, firmware[i].data, firmware[i].size) == 0)
            return firmware[i].title;
    for (const struct known_rom *rom = catalogue; rom < catalogue + catalogue_size; rom++)
        if (rom->address == address && catalogue_identify(m->rom + address, rom->size) == rom)
            return rom->title;
    return NULL;
}

static void memory_info(struct session *s)
{
    const struct machine *m = s->machine;

    for (size_t page = 0, end = 1; page < Z80_PAGES; page = end++) {
        const char *name = page_name(m, page);
        const char *title = strcmp(name, "ROM") == 0 ? rom_title(m, page * Z80_PAGE_SIZE) : NULL;

        while (end < Z80_PAGES && page_name(m, end) == name && !rom_title(m, end * Z80_PAGE_SIZE))
            end++;
        session_reply(s, "%04zX-%04zX %s%s%s\n", page * Z80_PAGE_SIZE, end * Z80_PAGE_SIZE - 1,
                      name, title ? ": " : "", title ? title : "");
    }
    if (m->config.cards & CARD_MAP80_RAM)
        session_reply(s, "MAP80 paging latch %02X, over %zuK\n", m->ram_latch,
                      config_ram_size(&m->config) / 1024);
    if (m->config.cards & CARD_PCG)
        session_reply(s, "Writes to 0000-07FF define characters 80 to FF\n");
}

static void keyboard_info(struct session *s)
{
    const struct machine *m = s->machine;

    session_reply(s, "Drive line %u, keys down by line", m->keyboard.drive);
    for (int line = 0; line < KEYBOARD_LINES; line++)
        session_reply(s, " %02X", (uint8_t)(m->keyboard.down >> KEY_AT(line, 0)));
    session_reply(s, ", %zu strokes waiting\n", typist_backlog(&m->typist, m->cpu.t));
}

static void step_info(struct session *s)
{
    const struct single_step *step = &s->machine->single_step;

    if (step->counting)
        session_reply(s, "Armed, at M1 cycle %" PRIu64 " of 4\n",
                      s->machine->cpu.m1 - step->started);
    else
        session_reply(s, "%s\n", step->level ? "Fired, and not yet cleared" : "Not armed");
}

static void serial_info(struct session *s)
{
    const struct machine *m = s->machine;
    const struct serial *serial = &m->serial;

    session_reply(s, "Pty %s", s->serial_name ? s->serial_name : "none");
    if (serial->unclocked)
        session_reply(s, ", no clock");
    else if (serial->byte_time)
        session_reply(s, ", %.0f bytes a second", (double)m->config.clock_hz / serial->byte_time);
    session_reply(s, ", status %02X, data %02X, %zu bytes waiting for the guest\n",
                  uart_status(&serial->uart, m->cpu.t), serial->uart.rbr, serial->line.size);
}

static void irq_info(struct session *s, const struct irq *irq)
{
    session_reply(s, ", vector %02X %s%s%s\n", irq->vector, on_off(irq->enabled),
                  irq->pending ? ", pending" : "", irq->in_service ? ", in service" : "");
}

static void pio_info(struct session *s)
{
    const struct pio *pio = &s->machine->pio;

    for (enum pio_side side = PIO_A; side < PIO_SIDES; side++) {
        const struct pio_port *port = &pio->port[side];

        session_reply(s, "%c: mode %u, pins %02X, outputs %02X, ready %s", 'A' + side, port->mode,
                      pio_levels(pio, side), pio_outputs(pio, side), on_off(port->ready));
        if (port->mode == PIO_CONTROL)
            session_reply(s, ", mask %02X", port->mask);
        irq_info(s, &port->irq);
    }
}

static void ctc_info(struct session *s)
{
    static const char *const states[] = {"stopped", "armed", "timing", "counting"};
    const struct machine *m = s->machine;

    for (unsigned i = 0; i < CTC_CHANNELS; i++) {
        const struct ctc_channel *ch = &m->ctc.channel[i];

        session_reply(s, "%u: %s, control %02X, constant %02X, count %02X", i, states[ch->state],
                      ch->control, ch->constant, ctc_read(&m->ctc, i, interrupts_ctc_time(m)));
        irq_info(s, &ch->irq);
    }
}

static void printer_info(struct session *s)
{
    session_reply(s, "%s: %" PRIu64 " bytes printed\n", s->printer.path, s->printer.count);
}

static void vfc_info(struct session *s)
{
    const struct vfc *vfc = &s->machine->vfc;

    session_reply(s, "Window at %02X00, latch %02X, inverse video %s, showing the %s screen\n6845:",
                  vfc->map & VFC_PAGE, vfc->map, on_off(vfc->map & VFC_INVERSE),
                  vfc->shown ? "VFC's" : "NASCOM's");
    for (size_t i = 0; i < MC6845_REGISTERS; i++)
        session_reply(s, " %02X", vfc->crtc.registers[i]);
    session_reply(s, "\n");
}

static void disk_info(struct session *s)
{
    const struct machine *m = s->machine;
    const struct wd179x *fdc = &m->floppy.fdc;

    session_reply(s,
                  "%s, latch %02X, command %02X, status %02X, track %02X, sector %02X, side %u, "
                  "light %s\n",
                  fdc->selects_side ? "WD2797" : "WD1793", m->floppy.latch, fdc->command,
                  wd179x_peek(fdc, WD_STATUS, m->cpu.t), fdc->track, fdc->sector, fdc->side,
                  on_off(machine_lamps_lit(m) & LAMP_DISK));
    for (int drive = 0; drive < FLOPPY_DRIVES; drive++)
        drives_describe(s, drive);
}

static void sd_info(struct session *s)
{
    const struct sd *sd = &s->machine->nascom4.sd;

    session_reply(s, "Status %02X, block %06X, byte %u, light %s\n", sd_peek(sd, SD_STATUS),
                  sd->lba, sd->position, on_off(machine_lamps_lit(s->machine) & LAMP_SD));
    drives_describe(s, CARD_SLOT);
}

static void nascom4_info(struct session *s)
{
    const struct nascom4 *n = &s->machine->nascom4;

    session_reply(s, "REMAP=%02X PROTECT=%02X MWAITS=%02X PORPAGE=%02X REASON=%02X SERCON=%02X\n",
                  n->remap, n->protect, s->machine->cpu.wait, n->porpage, n->reason, n->sercon);
}

enum need {
    NEEDS_NOTHING,
    NEEDS_CTC,
    NEEDS_PRINTER,
    NEEDS_VFC,
    NEEDS_FLOPPY,
    NEEDS_NASCOM4,
    SYNONYM,
};

const char *const info_devices[] = {"machine", "cpu",  "memory", "keyboard", "step",    "serial",
                                    "uart",    "tape", "pio",    "ctc",      "printer", "vfc",
                                    "disk",    "fdc",  "sd",     "nascom4",  NULL};

static const struct {
    void (*reply)(struct session *s);
    enum need need;
} devices[COUNT(info_devices) - 1] = {
    {machine_info, NEEDS_NOTHING},
    {cpu_info, NEEDS_NOTHING},
    {memory_info, NEEDS_NOTHING},
    {keyboard_info, NEEDS_NOTHING},
    {step_info, NEEDS_NOTHING},
    {serial_info, NEEDS_NOTHING},
    {NULL, SYNONYM},
    {tape_info, NEEDS_NOTHING},
    {pio_info, NEEDS_NOTHING},
    {ctc_info, NEEDS_CTC},
    {printer_info, NEEDS_PRINTER},
    {vfc_info, NEEDS_VFC},
    {disk_info, NEEDS_FLOPPY},
    {NULL, SYNONYM},
    {sd_info, NEEDS_NASCOM4},
    {nascom4_info, NEEDS_NASCOM4},
};

static bool is_fitted(const struct session *s, enum need need)
{
    const struct machine *m = s->machine;

    switch (need) {
    case NEEDS_CTC: return m->config.cards & CARD_CTC;
    case NEEDS_PRINTER: return s->printer.path;
    case NEEDS_VFC: return m->config.cards & CARD_VFC;
    case NEEDS_FLOPPY: return floppy_is_fitted(m);
    case NEEDS_NASCOM4: return m->config.model == NASCOM_4;
    default: return need == NEEDS_NOTHING;
    }
}

bool info_device(struct session *s, size_t index)
{
    index -= devices[index].need == SYNONYM;
    if (!is_fitted(s, devices[index].need))
        return diag_fail(&s->diag, "this machine has no %s", info_devices[index]);
    devices[index].reply(s);
    return true;
}

void info_all(struct session *s)
{
    for (size_t i = 0; i < COUNT(devices); i++) {
        if (is_fitted(s, devices[i].need)) {
            session_reply(s, "[%s]\n", info_devices[i]);
            devices[i].reply(s);
        }
    }
}

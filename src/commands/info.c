#include "commands/info.h"

#include <inttypes.h>
#include <string.h>

#include "cards/cards.h"
#include "commands/command.h"

enum {
    LAST_PLACE = 99
};

static void machine_info(const struct session *s, struct bytes *text)
{
    const struct machine *m = s->machine;

    bytes_printf(text, "%s at %g MHz, on for %.3f seconds", m->config.model->title,
                 m->config.clock_hz / 1e6, (double)m->cpu.t / m->config.clock_hz);
    for (size_t i = 0; cards[i]; i++)
        if (m->config.cards >> i & 1)
            bytes_printf(text, ", %s", cards[i]->name);
    if (m->config.scan_lines != GLYPH_BYTES)
        bytes_printf(text, ", %u scan lines", m->config.scan_lines);
    bytes_printf(text, "%s%s", m->config.wait_states ? ", wait states" : "",
                 m->config.snow ? ", snow" : "");
    bytes_printf(text, "\nPort 0 latch %02X, DRIVE %s, HALT %s\n", m->board.port0,
                 on_off(machine_drive_led(m)), on_off(m->cpu.halted));
}

static void cpu_info(const struct session *s, struct bytes *text)
{
    const struct z80 *cpu = &s->machine->cpu;

    bytes_printf(text, "PC=%04X, %s, %" PRIu64 " M1 cycles, INT %s, NMI %s\n", cpu->pc,
                 cpu->halted ? "halted" : "running", cpu->m1, on_off(cpu->irq), on_off(cpu->nmi));
}

static const char *page_name(const struct machine *m, size_t page)
{
    bool guarded = strcmp(m->map.name[page], "RAM") == 0 && m->map.write[page] == m->discarded;

    return guarded ? "RAM, write-protected" : m->map.name[page];
}

/* The title of an original or a built-in that starts there, or NULL. */
static const char *rom_title(const struct machine *m, size_t address)
{
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        if (firmware[i].address == address &&
            firmware_matches(&firmware[i], m->memory.rom + address))
            return firmware[i].title;
    for (const struct known_rom *rom = catalogue; rom < catalogue + catalogue_size; rom++)
        if (rom->address == address &&
            catalogue_identify(m->memory.rom + address, rom->size) == rom)
            return rom->title;
    return NULL;
}

static void memory_info(const struct session *s, struct bytes *text)
{
    const struct machine *m = s->machine;

    for (size_t page = 0, end = 1; page < Z80_PAGES; page = end++) {
        const char *name = page_name(m, page);
        const char *title = strcmp(name, "ROM") == 0 ? rom_title(m, page * Z80_PAGE_SIZE) : NULL;

        while (end < Z80_PAGES && strcmp(page_name(m, end), name) == 0 &&
               !rom_title(m, end * Z80_PAGE_SIZE))
            end++;
        bytes_printf(text, "%04zX-%04zX %s%s%s\n", page * Z80_PAGE_SIZE, end * Z80_PAGE_SIZE - 1,
                     name, title ? ": " : "", title ? title : "");
    }
}

static void keyboard_info(const struct session *s, struct bytes *text)
{
    const struct machine *m = s->machine;

    bytes_printf(text, "Drive line %u, keys down by line", m->board.keyboard.drive);
    for (int line = 0; line < KEYBOARD_LINES; line++)
        bytes_printf(text, " %02X", (uint8_t)(m->board.keyboard.down >> KEY_AT(line, 0)));
    bytes_printf(text, ", %zu strokes waiting\n", typist_backlog(&m->board.typist, m->cpu.t));
}

static void step_info(const struct session *s, struct bytes *text)
{
    const struct single_step *step = &s->machine->board.single_step;

    if (step->counting)
        bytes_printf(text, "Armed, at M1 cycle %" PRIu64 " of 4\n",
                     s->machine->cpu.m1 - step->started);
    else
        bytes_printf(text, "%s\n", step->level ? "Fired, and not yet cleared" : "Not armed");
}

static void serial_info(const struct session *s, struct bytes *text)
{
    const struct machine *m = s->machine;
    const struct serial *serial = &m->board.serial;

    bytes_printf(text, "Pty %s", s->serial_name ? s->serial_name : "none");
    if (serial->unclocked)
        bytes_printf(text, ", no clock");
    else if (serial->byte_time)
        bytes_printf(text, ", %.0f bytes a second", (double)m->config.clock_hz / serial->byte_time);
    bytes_printf(text, ", status %02X, data %02X, %zu bytes waiting for the guest\n",
                 uart_status(&serial->uart, m->cpu.t), serial->uart.rbr, serial->line.size);
}

static void tape_info(const struct session *s, struct bytes *text)
{
    cassette_describe(&s->cassette, text);
}

static void pio_info(const struct session *s, struct bytes *text)
{
    const struct pio *pio = &s->machine->board.pio;

    for (enum pio_side side = PIO_A; side < PIO_SIDES; side++) {
        const struct pio_port *port = &pio->port[side];

        bytes_printf(text, "%c: mode %u, pins %02X, outputs %02X, ready %s", 'A' + side, port->mode,
                     pio_levels(pio, side), pio_outputs(pio, side), on_off(port->ready));
        if (port->mode == PIO_CONTROL)
            bytes_printf(text, ", mask %02X", port->mask);
        irq_describe(&port->irq, text);
        bytes_push(text, '\n');
    }
}

static void printer_info(const struct session *s, struct bytes *text)
{
    if (s->printer.path)
        bytes_printf(text, "%s: %" PRIu64 " bytes printed\n", s->printer.path, s->printer.count);
}

static void program_info(const struct session *s, struct bytes *text)
{
    start_describe(&s->start, text);
}

/* The main board's, and those that need a session. Cards and models have theirs in their rows. */
static const struct {
    struct topic topic;
    void (*describe)(const struct session *s, struct bytes *text);
} own[] = {
    {{.name = "machine"}, machine_info},
    {{.name = "cpu"}, cpu_info},
    {{.name = "memory"}, memory_info},
    {{.name = "keyboard"}, keyboard_info},
    {{.name = "step"}, step_info},
    {{.name = "serial", .synonym = "uart"}, serial_info},
    {{.name = "tape"}, tape_info},
    {{.name = "pio"}, pio_info},
    {{.name = "printer", .place = 20}, printer_info},
    {{.name = "program", .place = LAST_PLACE}, program_info},
};

static void add_name(const char **names, const char *name)
{
    while (name && *names && strcmp(*names, name) != 0)
        names++;
    if (name)
        *names = name;
}

static void add_topic(const char **names, const struct topic *topic, unsigned place, bool synonyms)
{
    add_name(names, topic->place == place ? topic->name : NULL);
    add_name(names, topic->place == place && synonyms ? topic->synonym : NULL);
}

static void list_topics(const char **names, bool synonyms)
{
    const struct device_type *type;

    for (unsigned place = 0; place <= LAST_PLACE; place++) {
        for (size_t i = 0; i < COUNT(own); i++)
            add_topic(names, &own[i].topic, place, synonyms);
        for (size_t i = 0; (type = device_type_at(i)); i++)
            for (size_t j = 0; j < COUNT(type->topics); j++)
                add_topic(names, &type->topics[j], place, synonyms);
    }
}

void info_list_topics(const char **names)
{
    list_topics(names, true);
}

static bool is_called(const struct topic *topic, const char *name)
{
    return (topic->name && strcmp(topic->name, name) == 0) ||
           (topic->synonym && strcmp(topic->synonym, name) == 0);
}

static void describe_device(const struct drives *drives, const struct device *d,
                            const struct topic *topic, struct bytes *text)
{
    topic->describe(d, text);
    if (topic->lists_drives)
        drives_describe(drives, d->type->drives, text);
}

static void describe(const struct session *s, const char *name, struct bytes *text)
{
    const struct machine *m = s->machine;

    for (size_t i = 0; i < COUNT(own); i++)
        if (is_called(&own[i].topic, name))
            own[i].describe(s, text);
    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        for (size_t i = 0; i < COUNT(d->type->topics); i++)
            if (is_called(&d->type->topics[i], name))
                describe_device(&s->drives, d, &d->type->topics[i], text);
}

bool info_show(struct session *s, const char *name)
{
    struct bytes text = {0};

    describe(s, name, &text);
    if (text.size == 0)
        return diag_fail(&s->diag, "this machine has no %s", name);
    session_reply_with(s, &text);
    return true;
}

void info_show_all(struct session *s)
{
    const char *names[MOST_KEYWORDS] = {0};

    list_topics(names, false);
    for (size_t i = 0; names[i]; i++) {
        struct bytes text = {0};

        describe(s, names[i], &text);
        if (text.size > 0)
            session_reply(s, "[%s]\n%s", names[i], bytes_text(&text));
        bytes_free(&text);
    }
}

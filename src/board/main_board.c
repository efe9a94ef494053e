#include "board/main_board.h"

#include <string.h>

#include "board/interrupts.h"
#include "board/main_snapshot.h"
#include "board/memory.h"
#include "board/screen.h"

enum {
    OWN_SPACE = 0x1000, /* the monitor, the video RAM and the workspace */
    HIGH_WORKSPACE_BASE = 0xFC00,
};

/* A line takes 64 bytes, of which the first 10 and the last 6 fall in the blanking. */
enum {
    STRIDE = 64,
    MARGIN = 10,
    TEXT_CODES = 0x80,
};

/* Memory */

static void map_own_space(struct machine *m)
{
    for (size_t at = 0; at < MONITOR_SIZE; at += Z80_PAGE_SIZE) {
        bool fitted = memory_has_rom(m, (uint16_t)at);

        memory_map_reads(m, at, Z80_PAGE_SIZE, fitted ? m->memory.rom + at : m->floating,
                         fitted ? "ROM" : "nothing");
        m->map.write[at / Z80_PAGE_SIZE] = m->discarded;
    }
    memory_map_cards(m, LAYER_MONITOR_SOCKET);
    memory_map_small_ram(m, VIDEO_BASE, VIDEO_SIZE, m->memory.video, "video RAM");
    memory_map_small_ram(m, WORKSPACE_BASE, WORKSPACE_SIZE, m->memory.workspace, "workspace RAM");
}

static void repeat_own_space(struct page_map *map)
{
    const size_t period = OWN_SPACE / Z80_PAGE_SIZE;

    for (size_t page = period; page < Z80_PAGES; page++) {
        map->read[page] = map->read[page - period];
        map->name[page] = map->name[page - period];
        map->write[page] = map->write[page - period];
        map->overlaid |= (map->overlaid >> (page - period) & 1) << page;
    }
}

/* The decoding PROM that came with NASCOM CP/M puts RAM at 0000, and the board's own at the top. */
static void map_for_cpm(struct machine *m)
{
    memory_map_main_ram(m, 0, OWN_SPACE, 0);
    memory_map_cards(m, LAYER_MAIN_RAM);
    memory_map_small_ram(m, HIGH_VIDEO_BASE, VIDEO_SIZE, m->memory.video, "video RAM");
    memory_map_small_ram(m, HIGH_WORKSPACE_BASE, WORKSPACE_SIZE, m->memory.workspace,
                         "workspace RAM");
}

void main_board_map(struct machine *m)
{
    if (m->board.cpm_decoding)
        map_for_cpm(m);
    else if (!m->board.hidden)
        map_own_space(m);
    if (m->config.model->repeats_if_bare && m->ram_size == 0)
        repeat_own_space(&m->map);
    for (size_t at = MONITOR_SIZE; at < ADDRESS_SPACE; at += Z80_PAGE_SIZE) {
        if (memory_has_rom(m, (uint16_t)at)) {
            memory_map_reads(m, at, Z80_PAGE_SIZE, m->memory.rom + at, "ROM");
            m->map.write[at / Z80_PAGE_SIZE] = m->discarded;
        }
    }
    memory_map_cards(m, LAYER_CARD_RAM);
    memory_map_cards(m, LAYER_CARD_ROM);
}

/* Ports, which a model may repeat */

static enum pio_side pio_side(uint8_t port)
{
    return port & 1 ? PIO_B : PIO_A;
}

/* The lines of port 0 that do not go to the keyboard. */
static SELDOM void follow_latch(struct machine *m, uint8_t changed)
{
    static const uint8_t bits[] = {
        [SOUND_DRIVE] = PORT0_DRIVE, [SOUND_BIT_2] = PORT0_SPARE_2, [SOUND_BIT_5] = PORT0_SPARE_5};

    for (size_t line = 0; line < COUNT(bits); line++)
        if (changed & bits[line])
            bus_notify(m, ACCESS_SOUND, (uint16_t)line, 0);
    if (changed & PORT0_SINGLE_STEP) {
        m->cpu.nmi |= single_step_fires(&m->board.single_step, m->cpu.m1); /* in this very OUT */
        single_step_set(&m->board.single_step, m->board.port0 & PORT0_SINGLE_STEP, m->cpu.m1);
        z80_yield(&m->cpu); /* machine_run counts from here, an instruction at a time */
    }
    if ((changed & PORT0_DRIVE) && !machine_drive_led(m) && !m->board.serial.deck.playing)
        serial_unread_tape(&m->board.serial);
}

static void write_latch(struct machine *m, uint8_t value)
{
    uint8_t changed = m->board.port0 ^ value;

    m->board.port0 = value;
    keyboard_control(&m->board.keyboard, value & PORT0_KEYBOARD_CLOCK,
                     value & PORT0_KEYBOARD_RESET);
    m->board.typist.rewound |= (value & PORT0_KEYBOARD_RESET) != 0;
    if (changed & ~(PORT0_KEYBOARD_CLOCK | PORT0_KEYBOARD_RESET))
        follow_latch(m, changed);
}

static SELDOM void transmit(struct machine *m, uint8_t value)
{
    if (serial_write(&m->board.serial, value, m->cpu.t))
        bus_notify(m, ACCESS_TRANSMIT, 0, value);
}

static SELDOM void write_pio(struct machine *m, uint8_t port, uint8_t value)
{
    bool is_data = port % MAIN_BOARD_PORTS <= PORT_PIO_B;
    struct pio *pio = &m->board.pio;
    uint8_t before[PIO_SIDES] = {pio_levels(pio, PIO_A), pio_levels(pio, PIO_B)};

    if (is_data)
        pio_write(pio, pio_side(port), value);
    else
        pio_control(pio, pio_side(port), value);
    if ((before[PIO_A] ^ pio_levels(pio, PIO_A)) & 1)
        bus_notify(m, ACCESS_SOUND, SOUND_PIO, 0);
    for (enum pio_side side = PIO_A; side < PIO_SIDES && !is_data; side++)
        before[side] = pio_levels(pio, side);
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->pio_written)
            d->type->pio_written(d, before);
    interrupts_update(m);
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    struct machine *m = d->machine;

    switch (port % MAIN_BOARD_PORTS) {
    case PORT_KEYBOARD: write_latch(m, value); return;
    case PORT_UART_DATA: transmit(m, value); return;
    case PORT_UART_STATUS: return;
    default: write_pio(m, port, value);
    }
}

/* Whether the program goes on from its IN, after any CPL, to mask off all but SHIFT and ENTER. */
static bool heeds_only_escape(const struct machine *m)
{
    enum {
        CPL = 0x2F,
        AND_N = 0xE6,
        OR_N = 0xF6,
        ESC_KEYS = 1 << KEY_AT_SHIFT | 1 << KEY_AT_ENTER,
    };
    uint16_t next = (uint16_t)(m->cpu.pc + (memory_peek(m, m->cpu.pc) == CPL));
    uint16_t test = memory_peek_word(m, next);

    return test == (ESC_KEYS << 8 | AND_N) || test == ((ESC_KEYS ^ 0xFF) << 8 | OR_N);
}

/* While strokes wait, the typist has to know more. Every scan and every poll reads line 0. */
static SELDOM void serve_line_0(struct machine *m)
{
    struct typist *typist = &m->board.typist;

    if (m->reversed_modifiers)
        typist->reversed = m->reversed_modifiers(m);
    typist_serve(typist, &m->board.keyboard, m->cpu.t, m->cpu.m1, !heeds_only_escape(m));
}

static uint8_t read_keyboard(struct machine *m)
{
    struct typist *typist = &m->board.typist;

    if (typist->queue.size > 0 && m->board.keyboard.drive == 0)
        serve_line_0(m);
    else
        typist_serve(typist, &m->board.keyboard, m->cpu.t, m->cpu.m1, false);
    if ((m->probed & ACCESS_RETURN) && typist->scan_m1 == m->cpu.m1 && typist->quick_scans == 0)
        bus_notify(m, ACCESS_RETURN, 0, 0);
    return keyboard_read(&m->board.keyboard);
}

static uint8_t in(struct device *d, uint8_t port)
{
    struct machine *m = d->machine;

    switch (port % MAIN_BOARD_PORTS) {
    case PORT_KEYBOARD: return read_keyboard(m);
    case PORT_UART_DATA: return serial_read(&m->board.serial, machine_drive_led(m), m->cpu.t);
    case PORT_UART_STATUS: return serial_status(&m->board.serial, machine_drive_led(m), m->cpu.t);
    case PORT_PIO_A:
    case PORT_PIO_B: return pio_read(&m->board.pio, pio_side(port));
    default: return FLOATING_BUS;
    }
}

static uint8_t peek(const struct device *d, uint8_t port)
{
    const struct machine *m = d->machine;

    switch (port % MAIN_BOARD_PORTS) {
    case PORT_KEYBOARD: return keyboard_read(&m->board.keyboard);
    case PORT_UART_DATA: return m->board.serial.uart.rbr;
    case PORT_UART_STATUS: return uart_status(&m->board.serial.uart, m->cpu.t);
    case PORT_PIO_A:
    case PORT_PIO_B: return pio_peek(&m->board.pio, pio_side(port));
    default: return FLOATING_BUS;
    }
}

static void init(struct device *d)
{
    typist_init(&d->machine->board.typist, d->machine->config.clock_hz);
    pio_init(&d->machine->board.pio);
    d->machine->cpu.wait = d->machine->config.wait_states;
}

static void reset(struct device *d, bool cold)
{
    struct machine *m = d->machine;

    (void)cold;
    m->board.single_step = (struct single_step){0};
    write_latch(m, 0);
    serial_unread_tape(&m->board.serial);
    uart_reset(&m->board.serial.uart);
    if (!m->config.model->pio_misses_reset)
        pio_reset(&m->board.pio);
}

/* The single-step circuit, and interrupts */

void main_board_step_next(struct machine *m)
{
    m->board.port0 |= PORT0_SINGLE_STEP;
    single_step_prime(&m->board.single_step, m->cpu.m1);
}

static void catch_up(struct device *d)
{
    struct machine *m = d->machine;

    if (single_step_fires(&m->board.single_step, m->cpu.m1))
        m->cpu.nmi = true;
}

static uint64_t next_event(const struct device *d)
{
    return d->machine->board.single_step.counting ? d->machine->cpu.t + 1 : UINT64_MAX;
}

static struct irq *irq(struct device *d, unsigned index)
{
    return index < PIO_SIDES ? &d->machine->board.pio.port[index].irq : NULL;
}

/* The screen and the lamps */

/* The line that is stored last is shown first. */
static int row_of_line(int line)
{
    return (line + 1) % NASCOM_ROWS;
}

static const uint8_t *video_ram(const struct device *d)
{
    return d->machine->memory.video;
}

static void capture(const struct device *d, struct screen *screen)
{
    const struct machine *m = d->machine;
    bool seven_bits = m->config.model->text_font_only && !m->board.graphics_fitted;

    screen->columns = NASCOM_COLUMNS;
    screen->rows = NASCOM_ROWS;
    screen->dot_rows = (int)m->config.scan_lines;
    for (int line = 0; line < NASCOM_ROWS; line++) {
        uint8_t *row = screen->cell[row_of_line(line)];

        memcpy(row, &m->memory.video[line * STRIDE + MARGIN], NASCOM_COLUMNS);
        for (int column = 0; seven_bits && column < NASCOM_COLUMNS; column++)
            row[column] %= TEXT_CODES;
    }
}

static bool position(const struct device *d, uint16_t offset, int *row, int *column)
{
    (void)d;
    *row = row_of_line(offset / STRIDE);
    *column = offset % STRIDE - MARGIN;
    return *column >= 0 && *column < NASCOM_COLUMNS;
}

static bool drive_lamp(const struct device *d)
{
    return machine_drive_led(d->machine);
}

static bool halt_lamp(const struct device *d)
{
    return d->machine->cpu.halted;
}

const struct device_type main_board = {
    .init = init,
    .reset = reset,
    .ports = {{PORT_KEYBOARD, 3}, {PORT_PIO_A, 4}},
    .peek = peek,
    .in = in,
    .out = out,
    .catch_up = catch_up,
    .next_event = next_event,
    .irq = irq,
    .blocks = main_board_blocks,
    .screen = {"nascom", VIDEO_SIZE, video_ram, NULL, capture, position},
    .lamps = {{"DRIVE", drive_lamp}, {"HALT", halt_lamp}},
};

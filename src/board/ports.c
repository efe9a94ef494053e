#include "board/ports.h"

#include "board/interrupts.h"
#include "board/memory.h"

enum device {
    DEVICE_NONE,
    DEVICE_KEYBOARD,
    DEVICE_UART_DATA,
    DEVICE_UART_STATUS,
    DEVICE_PIO,
    DEVICE_CTC,
    DEVICE_NASCOM4,
    DEVICE_FLOPPY,
    DEVICE_VFC,
    DEVICE_RAM_PAGE,
};

/* The printer's lines on port B. Its data is port A. */
enum {
    PRINTER_BUSY = 0x01,
    PRINTER_STROBE = 0x02,
};

static enum device card_at(const struct machine *m, uint8_t port)
{
    unsigned cards = m->config.cards;

    if (port >= PORT_CTC && port < PORT_CTC + CTC_CHANNELS && (cards & CARD_CTC))
        return DEVICE_CTC;
    if (port >= PORT_SD && port <= PORT_SERCON && m->config.model == NASCOM_4)
        return DEVICE_NASCOM4;
    if ((port >= PORT_FDC && port <= PORT_FDC_DRIVE && floppy_is_fitted(m)) ||
        (port == PORT_LUCAS_PINS && (cards & CARD_LUCAS_FDC)))
        return DEVICE_FLOPPY;
    if (port >= PORT_VFC_KEYBOARD && port <= PORT_SHOW_NASCOM && (cards & CARD_VFC))
        return DEVICE_VFC;
    return port == PORT_RAM_PAGE && (cards & CARD_MAP80_RAM) ? DEVICE_RAM_PAGE : DEVICE_NONE;
}

/* A NASCOM 1 decodes only three address lines, so its own ports repeat wherever no card is. */
static enum device device_at(const struct machine *m, uint8_t port)
{
    static const enum device main_board[] = {
        DEVICE_KEYBOARD, DEVICE_UART_DATA, DEVICE_UART_STATUS, DEVICE_NONE,
        DEVICE_PIO,      DEVICE_PIO,       DEVICE_PIO,         DEVICE_PIO,
    };

    if (port < COUNT(main_board))
        return main_board[port];

    enum device card = card_at(m, port);
    return card || m->config.model != NASCOM_1 ? card : main_board[port % COUNT(main_board)];
}

static enum pio_side pio_side(uint8_t port)
{
    return port & 1 ? PIO_B : PIO_A;
}

static bool is_pio_control(uint8_t port)
{
    return port & 2;
}

static void write_latch(struct machine *m, uint8_t value)
{
    uint8_t changed = m->port0 ^ value;

    m->port0 = value;
    keyboard_control(&m->keyboard, value & PORT0_KEYBOARD_CLOCK, value & PORT0_KEYBOARD_RESET);
    m->typist.rewound |= (value & PORT0_KEYBOARD_RESET) != 0;

    if (changed & PORT0_SINGLE_STEP) {
        m->cpu.nmi |= single_step_fires(&m->single_step, m->cpu.m1); /* in this very OUT */
        single_step_set(&m->single_step, value & PORT0_SINGLE_STEP, m->cpu.m1);
        z80_yield(&m->cpu); /* machine_run counts from here, an instruction at a time */
    }
    if ((changed & PORT0_DRIVE) && !machine_drive_led(m) && !m->serial.deck.playing)
        serial_unread_tape(&m->serial);
}

/* The strobe also falls when its pin is first made an output. That is not meant as a character. */
static void write_pio(struct machine *m, uint8_t port, uint8_t value)
{
    uint8_t before = pio_levels(&m->pio, PIO_B);

    if (is_pio_control(port)) {
        pio_control(&m->pio, pio_side(port), value);
    } else {
        pio_write(&m->pio, pio_side(port), value);
        if (before & ~pio_levels(&m->pio, PIO_B) & PRINTER_STROBE)
            machine_notify(m, ACCESS_PRINT, 0, pio_levels(&m->pio, PIO_A));
    }
    interrupts_update(m);
}

static void write_ctc(struct machine *m, uint8_t port, uint8_t value)
{
    interrupts_update(m);
    ctc_write(&m->ctc, port - PORT_CTC, value, interrupts_ctc_time(m));
    interrupts_update(m);
    z80_yield(&m->cpu); /* its next event may now be sooner */
}

static void write_port(struct machine *m, uint8_t port, uint8_t value)
{
    switch (device_at(m, port)) {
    case DEVICE_KEYBOARD: write_latch(m, value); break;
    case DEVICE_UART_DATA:
        if (serial_write(&m->serial, m->cpu.t))
            machine_notify(m, ACCESS_TRANSMIT, 0, value);
        break;
    case DEVICE_PIO: write_pio(m, port, value); break;
    case DEVICE_CTC: write_ctc(m, port, value); break;
    case DEVICE_NASCOM4: nascom4_write(m, port, value); break;
    case DEVICE_FLOPPY: floppy_write(m, port, value); break;
    case DEVICE_VFC: vfc_write(m, port, value); break;
    case DEVICE_RAM_PAGE:
        m->ram_latch = value;
        memory_remap(m);
        break;
    default: break;
    }
}

static uint8_t read_port(struct machine *m, uint8_t port)
{
    switch (device_at(m, port)) {
    case DEVICE_KEYBOARD:
        typist_serve(&m->typist, &m->keyboard, m->cpu.t, m->cpu.m1);
        return keyboard_read(&m->keyboard);
    case DEVICE_UART_DATA: return serial_read(&m->serial, machine_drive_led(m), m->cpu.t);
    case DEVICE_UART_STATUS: return serial_status(&m->serial, machine_drive_led(m), m->cpu.t);
    case DEVICE_PIO: return is_pio_control(port) ? FLOATING_BUS : pio_read(&m->pio, pio_side(port));
    case DEVICE_CTC: interrupts_update(m); return ports_peek(m, port);
    case DEVICE_NASCOM4: return nascom4_read(m, port);
    case DEVICE_FLOPPY: return floppy_read(m, port);
    case DEVICE_VFC: return vfc_read(m, port);
    default: machine_notify(m, ACCESS_VACANT, port, FLOATING_BUS); return FLOATING_BUS;
    }
}

uint8_t ports_peek(const struct machine *m, uint8_t port)
{
    switch (device_at(m, port)) {
    case DEVICE_KEYBOARD: return keyboard_read(&m->keyboard);
    case DEVICE_UART_DATA: return m->serial.uart.rbr;
    case DEVICE_UART_STATUS: return uart_status(&m->serial.uart, m->cpu.t);
    case DEVICE_PIO: return is_pio_control(port) ? FLOATING_BUS : pio_peek(&m->pio, pio_side(port));
    case DEVICE_CTC: return ctc_read(&m->ctc, port - PORT_CTC, interrupts_ctc_time(m));
    case DEVICE_NASCOM4: return nascom4_peek(m, port);
    case DEVICE_FLOPPY: return floppy_peek(m, port);
    case DEVICE_VFC: return vfc_peek(m, port);
    default: return FLOATING_BUS;
    }
}

uint8_t ports_in(void *machine, uint16_t address)
{
    struct machine *m = machine;
    uint8_t value = read_port(m, (uint8_t)address);

    if (m->probed & ACCESS_IN)
        machine_notify(m, ACCESS_IN, (uint8_t)address, value);
    return value;
}

void ports_out(void *machine, uint16_t address, uint8_t value)
{
    struct machine *m = machine;

    if (m->probed & ACCESS_OUT)
        machine_notify(m, ACCESS_OUT, (uint8_t)address, value);
    write_port(m, (uint8_t)address, value);
}

void ports_step_next(struct machine *m)
{
    m->port0 |= PORT0_SINGLE_STEP;
    single_step_prime(&m->single_step, m->cpu.m1);
}

void ports_plug_printer(struct machine *m)
{
    pio_drive(&m->pio, PIO_B, m->pio.port[PIO_B].pins & (uint8_t)~PRINTER_BUSY);
    interrupts_update(m);
}

void ports_reset(struct machine *m)
{
    m->single_step = (struct single_step){0};
    write_latch(m, 0);
    serial_unread_tape(&m->serial);
    uart_reset(&m->serial.uart);
    if (m->config.model != NASCOM_1) /* the PIO has no reset pin, and gets no pulse there */
        pio_reset(&m->pio);
    ctc_reset(&m->ctc);
    interrupts_update(m);
    floppy_reset(m);
    m->vfc.map = 0;
    m->ram_latch = 0;
}

#include "board/ports.h"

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

static uint8_t read_port(struct machine *m, uint8_t port)
{
    uint64_t now = m->cpu.t;

    switch (port) {
    case PORT_KEYBOARD:
        typist_serve(&m->typist, &m->keyboard, now, m->cpu.m1);
        return keyboard_read(&m->keyboard);
    case PORT_UART_DATA: return serial_read(&m->serial, machine_drive_led(m), now);
    case PORT_UART_STATUS: return serial_status(&m->serial, machine_drive_led(m), now);
    default: return FLOATING_BUS;
    }
}

static void write_port(struct machine *m, uint8_t port, uint8_t value)
{
    switch (port) {
    case PORT_KEYBOARD: write_latch(m, value); break;
    case PORT_UART_DATA:
        uart_transmit(&m->serial.uart, m->cpu.t, m->serial.byte_time);
        machine_notify(m, ACCESS_TRANSMIT, 0, value);
        break;
    default: break;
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

uint8_t ports_peek(const struct machine *m, uint8_t port)
{
    switch (port) {
    case PORT_KEYBOARD: return keyboard_read(&m->keyboard);
    case PORT_UART_DATA: return m->serial.uart.rbr;
    case PORT_UART_STATUS: return uart_status(&m->serial.uart, m->cpu.t);
    default: return FLOATING_BUS;
    }
}

void ports_step_next(struct machine *m)
{
    m->port0 |= PORT0_SINGLE_STEP;
    single_step_prime(&m->single_step, m->cpu.m1);
}

void ports_reset(struct machine *m)
{
    m->single_step = (struct single_step){0};
    write_latch(m, 0);
    serial_unread_tape(&m->serial);
    uart_reset(&m->serial.uart);
}

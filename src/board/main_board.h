/* What every NASCOM has: the keyboard, the UART, the PIO, the screen and the monitor's socket. */
#ifndef BOARD_MAIN_BOARD_H
#define BOARD_MAIN_BOARD_H

#include "board/bus.h"

enum main_board_port {
    PORT_KEYBOARD, /* and, written, the latch */
    PORT_UART_DATA,
    PORT_UART_STATUS,
    PORT_PIO_A = 4,
    PORT_PIO_B,
    PORT_PIO_CONTROL_A,
    PORT_PIO_CONTROL_B,
    MAIN_BOARD_PORTS,
};

extern const struct device_type main_board;

/* The memory map of a NASCOM 1 or 2. */
void main_board_map(struct machine *m);

/* Set the latch's single-step bit so that the NMI follows the next instruction. */
void main_board_step_next(struct machine *m);

#endif

/* The port map: which chip answers each IN and OUT. Only the low 8 address lines are decoded. */
#ifndef BOARD_PORTS_H
#define BOARD_PORTS_H

#include "board/machine.h"

/* Those that are wanted by name. device_at has the main board's whole map. */
enum port {
    PORT_KEYBOARD = 0x00, /* and, written, the latch */
    PORT_UART_STATUS = 0x02,
    PORT_PIO_B = 0x05,
    PORT_CTC = 0x08,
    PORT_RAM_PAGE = 0xFE,
};

uint8_t ports_in(void *machine, uint16_t address);
void ports_out(void *machine, uint16_t address, uint8_t value);

/* What an IN would find, with none of its effects. */
uint8_t ports_peek(const struct machine *m, uint8_t port);

/* Set the latch's single-step bit so that the NMI follows the next instruction. */
void ports_step_next(struct machine *m);

/* A Centronics printer on the PIO, as in Micropower 1. It is never busy. */
void ports_plug_printer(struct machine *m);

/* The RESET line, for everything in the port map. */
void ports_reset(struct machine *m);

#endif

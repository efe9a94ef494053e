/* IN and OUT, each handed to the device that answers at that port. */
#ifndef BOARD_PORTS_H
#define BOARD_PORTS_H

#include "board/bus.h"

uint8_t ports_in(void *machine, uint16_t address);
void ports_out(void *machine, uint16_t address, uint8_t value);

/* What an IN would find, with none of its effects. */
uint8_t ports_peek(const struct machine *m, uint8_t port);

#endif

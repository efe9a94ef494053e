/* The daisy chain, on which devices stand in the order in which they are fitted. */
#ifndef BOARD_INTERRUPTS_H
#define BOARD_INTERRUPTS_H

#include "board/bus.h"

/* Set the CPU's INT pin. Needed after anything is done to a chip that is on the chain. */
void interrupts_update(struct machine *m);

/* For the CPU's bus. */
uint8_t interrupts_acknowledge(void *machine);
void interrupts_reti(void *machine);

#endif

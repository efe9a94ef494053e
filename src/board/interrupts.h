/* The PIO and the CTC on the daisy chain, in that order, and the CTC's own clock. */
#ifndef BOARD_INTERRUPTS_H
#define BOARD_INTERRUPTS_H

#include "board/machine.h"

/* Let the CTC catch up, and set the CPU's INT pin. Needed after anything is done to either chip. */
void interrupts_update(struct machine *m);

/* The T-state at which that is next needed, or UINT64_MAX. */
uint64_t interrupts_next_event(const struct machine *m);

uint64_t interrupts_ctc_time(const struct machine *m);

/* For the CPU's bus. */
uint8_t interrupts_acknowledge(void *machine);
void interrupts_reti(void *machine);

#endif

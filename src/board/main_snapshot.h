/* The CPU, the memory and the main board, as blocks of a snapshot. */
#ifndef BOARD_MAIN_SNAPSHOT_H
#define BOARD_MAIN_SNAPSHOT_H

#include "board/device.h"
#include "chips/pio.h"

#define LATEST_TIME ((uint64_t)1 << 62) /* a later one is corrupt, and could overflow */

extern const struct snapshot_block main_board_blocks[];

/* For any chip that is on the daisy chain. */
void irq_fields(struct fields *f, struct irq *irq);
void pio_chip_fields(struct fields *f, struct pio *pio);

#endif

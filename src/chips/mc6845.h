/* The 6845 CRT controller: where the picture starts, and the cursor. Its timing is not modelled. */
#ifndef CHIPS_MC6845_H
#define CHIPS_MC6845_H

#include <stdbool.h>
#include <stdint.h>

#include "base/bytes.h"

enum {
    MC6845_ROWS = 6,          /* that are displayed */
    MC6845_CURSOR_START = 10, /* its first row of dots, and how it blinks */
    MC6845_CURSOR_END = 11,
    MC6845_START = 12, /* these two are pairs, high byte first */
    MC6845_CURSOR = 14,
    MC6845_REGISTERS = 16,
};

struct mc6845 {
    uint8_t selected;
    uint8_t registers[MC6845_REGISTERS];
};

void mc6845_select(struct mc6845 *c, uint8_t number);
void mc6845_write(struct mc6845 *c, uint8_t value);
uint8_t mc6845_read(const struct mc6845 *c); /* only the cursor's address reads back */

uint16_t mc6845_address(const struct mc6845 *c, unsigned pair);

/* The rows of dots that the cursor covers, a bit for each, in a cell of `rows`. 0 if it is off. */
uint16_t mc6845_cursor_rows(const struct mc6845 *c, unsigned rows);

void mc6845_describe(const struct mc6845 *c, struct bytes *text);

#endif

/*
 * The 6402 UART, a byte at a time. The NASCOM wires it for 8 bits, no parity and no interrupt,
 * so there are no parity or framing errors to model.
 */
#ifndef CHIPS_UART_H
#define CHIPS_UART_H

#include <stdbool.h>
#include <stdint.h>

/* The status pins, where the NASCOM's port 2 puts them. */
enum {
    UART_OE = 0x02,
    UART_TBRE = 0x40,
    UART_DR = 0x80,
};

struct uart {
    uint8_t rbr;      /* the last byte received */
    bool dr;          /* it has not been read yet */
    bool oe;          /* it overwrote one that had not been read */
    uint64_t tbre_at; /* when the transmitter buffer is empty again */
    uint64_t tre_at;  /* when the last stop bit has gone */
};

void uart_reset(struct uart *u);
void uart_receive(struct uart *u, uint8_t byte);
uint8_t uart_read(struct uart *u); /* clears dr */
uint8_t uart_status(const struct uart *u, uint64_t now);

/* Account for a byte written at `now`, which takes `duration` to shift out. */
void uart_transmit(struct uart *u, uint64_t now, uint64_t duration);

#endif

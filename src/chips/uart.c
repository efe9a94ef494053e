#include "chips/uart.h"

void uart_reset(struct uart *u)
{
    *u = (struct uart){.rbr = u->rbr}; /* master reset leaves the receiver buffer alone */
}

void uart_receive(struct uart *u, uint8_t byte)
{
    u->oe = u->dr;
    u->dr = true;
    u->rbr = byte;
}

uint8_t uart_read(struct uart *u)
{
    u->dr = false;
    return u->rbr;
}

uint8_t uart_status(const struct uart *u, uint64_t now)
{
    return (u->dr ? UART_DR : 0) | (now >= u->tbre_at ? UART_TBRE : 0) | (u->oe ? UART_OE : 0);
}

void uart_transmit(struct uart *u, uint64_t now, uint64_t duration)
{
    if (now < u->tbre_at)
        return; /* it takes the place of the byte that is waiting */
    u->tbre_at = now > u->tre_at ? now : u->tre_at;
    u->tre_at = u->tbre_at + duration;
}

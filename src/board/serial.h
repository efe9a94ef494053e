/*
 * The UART and what is plugged into it: the tape deck and a serial line. It is handed a byte
 * only when the guest looks for one and has read the last, so none is lost at any speed.
 */
#ifndef BOARD_SERIAL_H
#define BOARD_SERIAL_H

#include "board/deck.h"
#include "chips/uart.h"

struct serial {
    struct uart uart;
    uint32_t baud;      /* that the user has asked for, or 0 */
    bool unclocked;     /* the UART has no clock, and stands still */
    uint32_t byte_time; /* T-states for a byte on the line; 0 if it is not paced */
    uint64_t next_byte_at;
    bool from_tape; /* the byte in the UART came from the deck */

    struct bytes line; /* what has come down the line and waits for the guest */
    struct deck deck;
};

uint8_t serial_status(struct serial *s, bool drive_led, uint64_t now);
uint8_t serial_read(struct serial *s, bool drive_led, uint64_t now);

/* The guest writes a byte. False if it goes nowhere. */
bool serial_write(struct serial *s, uint8_t byte, uint64_t now);

/*
 * Before the tape stops or is moved: put back a byte that the guest did not take. A guest that
 * only transmits also polls the status, and must not eat the tape.
 */
void serial_unread_tape(struct serial *s);

/* Put `tape` in the deck, which now owns it, stopped at its start. An empty one ejects. */
void serial_load_tape(struct serial *s, struct bytes tape);

void serial_free(struct serial *s);

#endif

/* The cassette deck, as the UART sees it: a tape is a stream of bytes. */
#ifndef BOARD_DECK_H
#define BOARD_DECK_H

#include <stdbool.h>

#include "base/bytes.h"

struct deck {
    size_t position;
    bool playing; /* it moves whatever the DRIVE LED says */
    bool loops;   /* the tape is the file that is recorded to, and so grows with what is sent */

    struct bytes tape;  /* empty when there is none */
    struct bytes label; /* what the host calls it */
};

/* Whether the tape has more to give, and is giving it. */
static inline bool deck_moving(const struct deck *deck, bool drive_led)
{
    return deck->position < deck->tape.size && (deck->playing || drive_led);
}

#endif

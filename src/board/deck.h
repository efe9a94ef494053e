/* The cassette deck, as the UART sees it: a tape is a stream of bytes. */
#ifndef BOARD_DECK_H
#define BOARD_DECK_H

#include <stdbool.h>

#include "base/bytes.h"

struct deck {
    struct bytes tape; /* empty when there is none */
    size_t position;
    bool playing; /* it moves whatever the DRIVE LED says */
};

/* Whether the tape has more to give, and is giving it. */
static inline bool deck_moving(const struct deck *deck, bool drive_led)
{
    return deck->position < deck->tape.size && (deck->playing || drive_led);
}

#endif

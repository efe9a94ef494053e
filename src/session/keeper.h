/*
 * What the guest writes to tape while nothing is recording. The deck keeps it all the same: the
 * bytes that are sent while the DRIVE lamp is lit, with the labels that CSAVE and G send just
 * outside that.
 */
#ifndef SESSION_KEEPER_H
#define SESSION_KEEPER_H

#include <stdbool.h>

#include "base/bytes.h"

/* All zeros is an empty one. */
struct keeper {
    struct bytes tape;
    bool saved;  /* so the next byte starts a new tape */
    bool newest; /* it has been written since a tape was last put in the deck */

    struct bytes loose; /* the last few bytes that were sent with the lamp out */
    bool adjoins;       /* they follow straight on from the tape */
};

void keeper_take(struct keeper *k, uint8_t byte, bool drive_led);

/* Keep these bytes as they are, whatever the lamp did. */
void keeper_add(struct keeper *k, const struct bytes *tape);

void keeper_free(struct keeper *k);

#endif

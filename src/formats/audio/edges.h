/*
 * Stages 3 and 5 for 2400 baud, whose tones are too brief to measure. The signal changes sign
 * between any two bits, and also in the middle of a 1. So a bit is a 1 if the edges at its two ends
 * go the same way, and it is as sure as the weaker of them.
 */
#ifndef FORMATS_AUDIO_EDGES_H
#define FORMATS_AUDIO_EDGES_H

#include "formats/audio/piece.h"

/* Fill `edge` and `vote` from the samples. */
void edges_vote(struct piece *p);

/* Fill in each frame, whose tick is known. */
void edges_read(struct piece *p);

#endif

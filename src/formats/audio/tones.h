/*
 * Stages 3 and 5, for the formats in which a bit is whole cycles of a tone. To find the frames, it
 * is enough to know which tone is the louder. Once they are found, the bits around each bit show
 * just what its tones should be, phase and all, and noise in any other phase can be ignored.
 */
#ifndef FORMATS_AUDIO_TONES_H
#define FORMATS_AUDIO_TONES_H

#include "formats/audio/piece.h"

/* Fill `tone` and `vote` from the samples. */
void tones_vote(struct piece *p, const struct oscillator *oscillator);

/* Fill in each frame, whose tick is known. */
void tones_read(struct piece *p);

#endif

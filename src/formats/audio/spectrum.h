/* The pitch of the strongest tone in a part of a track, which tells the speed of a tape. */
#ifndef FORMATS_AUDIO_SPECTRUM_H
#define FORMATS_AUDIO_SPECTRUM_H

#include "formats/audio/track.h"

/*
 * In Hz, to about 1%; or 0 if no tone stands out. At 2400 baud the tones keep turning over, and so
 * make no line in the spectrum until the samples are `squared`, which doubles their pitch.
 */
double spectrum_peak(struct track *track, int64_t from, int64_t length, bool squared);

#endif

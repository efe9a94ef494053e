/*
 * Which format is this, and at what speed? The spectrum suggests a few speeds, each format is tried
 * at each, and the one that makes the most of its time into clear frames wins.
 */
#ifndef FORMATS_AUDIO_SEARCH_H
#define FORMATS_AUDIO_SEARCH_H

#include "formats/audio/receiver.h"

enum {
    SEARCH_STEP = TRACK_RATE * 2 / 5
};

enum finding {
    FOUND_NOISE,
    FOUND_TONE, /* that is steady, as between two files */
    FOUND_OTHER_SOUND,
    FOUND_DATA,
    FINDINGS
};

/*
 * What begins in the SEARCH_STEP samples from `place`. `tuning` is the last that had data, with a
 * speed of 0 if none has, and is changed if data is found. The receiver is only borrowed.
 */
enum finding search(struct receiver *r, struct track *track, int64_t place, struct tuning *tuning);

#endif

/*
 * What a sound file says of its own length. libsndfile stops where a header tells it to, and is
 * silent if the file ends first. But a program that writes to a pipe, or is killed, leaves no
 * length or a wrong one.
 */
#ifndef FORMATS_AUDIO_AUDIO_LENGTH_H
#define FORMATS_AUDIO_AUDIO_LENGTH_H

#include "formats/audio/audio_input.h"
#include "formats/audio/audio_kind.h"

struct audio_length {
    int64_t frames; /* that have to be decoded to be counted; 0 if it does not say */
    bool cut_short; /* that is plain without decoding */
};

/*
 * It also patches the header, so that all the sound there is will be read. If another recording
 * follows, as in a chained Ogg file or two files joined end to end, `in` is made to stop before it.
 */
struct audio_length audio_length_check(struct audio_input *in, enum audio_container container);

#endif

/*
 * MP3, through libmpg123. libsndfile would let it write to standard error, and stops at a guess
 * of the length when the file states none.
 */
#ifndef FORMATS_AUDIO_AUDIO_MPEG_H
#define FORMATS_AUDIO_AUDIO_MPEG_H

#include "formats/audio/audio_input.h"

struct audio_mpeg {
    struct mpg123_handle_struct *decoder;
    struct audio_input *input;
    int64_t fed; /* bytes that the decoder has been given */
    int rate, channels;
    int64_t stated_frames; /* 0 if the file does not say */
    bool failed;
};

/* Call audio_mpeg_close whether or not this succeeds. */
bool audio_mpeg_open(struct audio_mpeg *m, struct audio_input *input);
void audio_mpeg_close(struct audio_mpeg *m);

/* Up to `frames` of samples, a channel at a time in each; 0 at the end. */
size_t audio_mpeg_read(struct audio_mpeg *m, float *samples, size_t frames);

/* After the last read: does the file stop within a frame? */
bool audio_mpeg_is_cut_short(struct audio_mpeg *m);

#endif

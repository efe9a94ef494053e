/* A WAV file that is written to memory, through libsndfile. */
#ifndef FORMATS_AUDIO_AUDIO_FILE_H
#define FORMATS_AUDIO_AUDIO_FILE_H

#include <sndfile.h>

#include "formats/audio/audio.h"

/* It must stay where it is until it is closed. */
struct audio_file {
    SNDFILE *sound;
    struct bytes *output;
    sf_count_t position;
};

/* Start an 8-bit mono WAV file in the empty `output`. */
bool audio_file_create(struct audio_file *f, int rate, struct bytes *output, struct diag *diag);

void audio_file_close(struct audio_file *f);

#endif

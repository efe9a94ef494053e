/* Sound files, on disk or in memory, through libsndfile. */
#ifndef MEDIA_AUDIO_FILE_H
#define MEDIA_AUDIO_FILE_H

#include <sndfile.h>

#include "media/audio.h"

/* It must stay where it is until it is closed. */
struct audio_file {
    SNDFILE *sound;
    SF_INFO info;
    const char *name;
    const struct bytes *contents; /* if it is in memory */
    struct bytes *output;         /* the same, if it is being written */
    sf_count_t position;
};

/* Open the file `name`, or `contents` if there are any. Errors name the file. */
bool audio_file_open(struct audio_file *f, const char *name, const struct bytes *contents,
                     struct diag *diag);

/* Start an 8-bit mono WAV file in the empty `output`. */
bool audio_file_create(struct audio_file *f, int rate, struct bytes *output, struct diag *diag);

void audio_file_close(struct audio_file *f);

#endif

/*
 * The samples of a recording, from its start to its end, whatever its header says. A file may be
 * several parts end to end, each with a header, a rate and channels of its own.
 */
#ifndef FORMATS_AUDIO_AUDIO_READER_H
#define FORMATS_AUDIO_AUDIO_READER_H

#include <sndfile.h>

#include "formats/audio/audio_length.h"
#include "formats/audio/audio_mpeg.h"

/* It must stay where it is until it is closed. */
struct audio_reader {
    double seconds;    /* that have been read, of all the parts */
    const char *fault; /* of those that have ended: "cut short", "cut short or damaged" or NULL */
    int64_t file_size;
    bool ended;

    /* Of the part that was last read from. */
    int rate, channels;
    int64_t frames; /* that there are; -1 if they have to be read to be counted */
    int64_t frames_read;

    struct audio_input input;
    struct audio_length stated;
    struct audio_mpeg mpeg; /* decodes it, */
    SNDFILE *sound;         /* unless this does */
    int64_t position;
    bool failed; /* to decode some of it */
};

/* Open the file `name`, or `contents` if there are any. Errors name the file. */
bool audio_reader_open(struct audio_reader *r, const char *name, const struct bytes *contents,
                       struct diag *diag);
void audio_reader_close(struct audio_reader *r);

/* As many whole frames as fit in `room` samples. Returns their number, which is 0 at the end. */
size_t audio_reader_read(struct audio_reader *r, float *samples, size_t room);

bool audio_reader_has_more_parts(const struct audio_reader *r);

#endif

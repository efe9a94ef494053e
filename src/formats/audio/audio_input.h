/* The bytes of a sound file, on disk or in memory, with a wrong field of its header put right. */
#ifndef FORMATS_AUDIO_AUDIO_INPUT_H
#define FORMATS_AUDIO_AUDIO_INPUT_H

#include "base/bytes.h"
#include "base/diag.h"

struct audio_input {
    const struct bytes *contents; /* if it is in memory, */
    int fd;                       /* or else this */
    int64_t start, size;          /* of the part that is read; places count from `start` */
    int error;                    /* the errno of a read that failed */

    int64_t patch_at;
    size_t patch_size;
    uint8_t patch[8]; /* is read in place of the file's own bytes */
};

/* Open the file `name`, or `contents` if there are any. Close it only if this succeeds. */
bool audio_input_open(struct audio_input *in, const char *name, const struct bytes *contents,
                      struct diag *diag);
void audio_input_close(struct audio_input *in);

/* How many of the `count` bytes at `at` there were. */
size_t audio_input_read(struct audio_input *in, int64_t at, void *data, size_t count);

#endif

/* Telling the kinds of sound file by their first bytes. */
#ifndef FORMATS_AUDIO_AUDIO_KIND_H
#define FORMATS_AUDIO_AUDIO_KIND_H

#include <stddef.h>
#include <stdint.h>

enum {
    AUDIO_CLUE_SIZE = 4608 /* no more of a file is looked at */
};

enum audio_container {
    CONTAINER_WAV,
    CONTAINER_RIFX,
    CONTAINER_RF64,
    CONTAINER_W64,
    CONTAINER_AIFF,
    CONTAINER_CAF,
    CONTAINER_AU,
    CONTAINER_FLAC,
    CONTAINER_OGG,
    CONTAINER_MPEG,
    CONTAINER_ID3,     /* a tag, which any of the others may follow */
    CONTAINER_FOREIGN, /* one that cannot be read */
};

struct audio_kind {
    const char *signature; /* a question mark stands for any byte */
    enum audio_container container;
    const char *title; /* of a foreign one */
};

/* NULL if it is not sound. */
const struct audio_kind *audio_kind_of(const uint8_t *start, size_t size);

#endif

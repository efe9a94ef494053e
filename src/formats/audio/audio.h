/* Cassette audio: recordings to the bytes that pass through the UART, and back. See recording.h. */
#ifndef FORMATS_AUDIO_AUDIO_H
#define FORMATS_AUDIO_AUDIO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/bytes.h"
#include "base/diag.h"

enum audio_format {
    AUDIO_300,
    AUDIO_1200,
    AUDIO_2400,
    AUDIO_NASCOM1,
    AUDIO_FORMATS
};

enum {
    AUDIO_DECODE_MINUTES = 240, /* the longest recording that is read */
    AUDIO_ENCODE_MINUTES = 60,  /* and written: a side of a C120, or 64K in any format */
};

/* What was heard. cas_scan on the bytes says which blocks came through. */
struct audio_report {
    enum audio_format format; /* of most of the recording */
    double speed;             /* 1 is true, and 1.04 is 4% fast */
    size_t doubtful_bytes;    /* that were heard badly */
};

/* 300, 1200, 2400 or 244. */
int audio_format_baud(enum audio_format format);

/* "300 baud", "1200 baud", "2400 baud" or "NASCOM 1". */
const char *audio_format_name(enum audio_format format);

/*
 * Do these first bytes of a file belong to sound? It looks at 4608 of them, if there are as many.
 * A kind that cannot be read, such as M4A, passes too, so that recording_hear can name it.
 */
bool audio_recognise(const uint8_t *start, size_t size);

/* Fill the empty `wav` with a WAV file: 48 kHz, 8 bits, mono, two stop bits. */
bool audio_encode(const struct bytes *tape, enum audio_format format, struct bytes *wav,
                  struct diag *diag);

#endif

#include "formats/audio/audio_mpeg.h"

#include <mpg123.h>

enum {
    PIECE = 16384
};

static bool feed(struct audio_mpeg *m)
{
    uint8_t piece[PIECE];
    size_t size = audio_input_read(m->input, m->fed, piece, sizeof piece);

    m->fed += (int64_t)size;
    return size > 0 && mpg123_feed(m->decoder, piece, size) == MPG123_OK;
}

bool audio_mpeg_open(struct audio_mpeg *m, struct audio_input *input)
{
    long rate;
    int encoding, status;

    *m = (struct audio_mpeg){.decoder = mpg123_new(NULL, NULL), .input = input};
    if (!m->decoder)
        return false;
    mpg123_param(m->decoder, MPG123_ADD_FLAGS,
                 MPG123_QUIET | MPG123_FORCE_FLOAT | MPG123_SKIP_ID3V2, 0);
    mpg123_param(m->decoder, MPG123_RESYNC_LIMIT, -1, 0);
    mpg123_open_feed(m->decoder);
    do
        status = mpg123_getformat(m->decoder, &rate, &m->channels, &encoding);
    while (status == MPG123_NEED_MORE && feed(m));
    if (status != MPG123_OK || encoding != MPG123_ENC_FLOAT_32)
        return false;

    /* Any later frame of another shape is converted to that of the first. */
    mpg123_format_none(m->decoder);
    mpg123_format(m->decoder, rate, m->channels, encoding);
    m->rate = (int)rate;

    /* The decoder is not told the file's size, so it makes no guess. */
    int64_t frames = mpg123_length(m->decoder);
    m->stated_frames = MAX(frames, 0);
    return true;
}

void audio_mpeg_close(struct audio_mpeg *m)
{
    if (m->decoder)
        mpg123_delete(m->decoder);
    m->decoder = NULL;
}

size_t audio_mpeg_read(struct audio_mpeg *m, float *samples, size_t frames)
{
    size_t frame_size = (size_t)m->channels * sizeof *samples;
    size_t done = 0;
    int status;

    do
        status = mpg123_read(m->decoder, samples, frames * frame_size, &done);
    while (done == 0 && (status == MPG123_NEW_FORMAT || (status == MPG123_NEED_MORE && feed(m))));
    m->failed |= status == MPG123_ERR;
    return done / frame_size;
}

bool audio_mpeg_is_cut_short(struct audio_mpeg *m)
{
    long unused = 0;
    uint8_t next[2] = {0};

    /* The decoder may have taken the header of the frame whose rest it is waiting for. */
    mpg123_getstate(m->decoder, MPG123_BUFFERFILL, &unused, NULL);
    for (int64_t at = m->fed - unused - 4; at <= m->fed - unused; at += 4)
        if (audio_input_read(m->input, at, next, sizeof next) == sizeof next && next[0] == 0xFF &&
            next[1] >= 0xE0 && next[1] != 0xFF)
            return true;
    return false;
}

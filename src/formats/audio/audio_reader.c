#include "formats/audio/audio_reader.h"

#include <sndfile.h>
#include <stdio.h>
#include <string.h>

#define DAMAGED        "cut short or damaged"
#define HOW_TO_CONVERT "convert it to WAV, as with \"ffmpeg -i FILE tape.wav\""

enum {
    ID3_HEADER = 10,
    ID3_FLAGS_AT = 5,
    ID3_HAS_FOOTER = 0x10,
    ID3_SIZE_AT = 6,
};

static sf_count_t input_size(void *context)
{
    const struct audio_reader *r = context;

    return r->input.size;
}

static sf_count_t input_tell(void *context)
{
    const struct audio_reader *r = context;

    return r->position;
}

static sf_count_t input_seek(sf_count_t offset, int whence, void *context)
{
    struct audio_reader *r = context;
    sf_count_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? r->position : r->input.size;

    if (offset < -from || offset > INT64_MAX - from)
        return -1;
    r->position = from + offset;
    return r->position;
}

static sf_count_t input_read(void *data, sf_count_t count, void *context)
{
    struct audio_reader *r = context;

    count = (sf_count_t)audio_input_read(&r->input, r->position, data, (size_t)MAX(count, 0));
    r->position += count;
    return count;
}

static int64_t id3_size(const uint8_t *header)
{
    int64_t size = 0;

    for (int i = ID3_SIZE_AT; i < ID3_HEADER; i++)
        size = size << 7 | (header[i] & 0x7F);
    return size + (header[ID3_FLAGS_AT] & ID3_HAS_FOOTER ? 2 * ID3_HEADER : ID3_HEADER);
}

/* Step over any tags, and say what follows. NULL leaves libmpg123 to search for a frame. */
static const struct audio_kind *find_kind(struct audio_input *in)
{
    for (;;) {
        uint8_t start[AUDIO_CLUE_SIZE];
        size_t size = audio_input_read(in, 0, start, sizeof start);
        const struct audio_kind *kind = audio_kind_of(start, size);

        if (!kind || kind->container != CONTAINER_ID3)
            return kind;

        int64_t tag = size < ID3_HEADER ? in->size : MIN(id3_size(start), in->size);
        in->start += tag;
        in->size -= tag;
    }
}

static bool open_mpeg(struct audio_reader *r, struct diag *diag)
{
    if (!audio_mpeg_open(&r->mpeg, &r->input))
        return diag_fail(diag, "not readable as sound: it has no whole MP3 frame");
    r->rate = r->mpeg.rate;
    r->channels = r->mpeg.channels;
    r->stated.frames = r->mpeg.stated_frames;
    return true;
}

static bool open_other(struct audio_reader *r, enum audio_container container, struct diag *diag)
{
    SF_VIRTUAL_IO io = {input_size, input_seek, input_read, NULL, input_tell};
    SF_INFO info = {0};

    r->stated = audio_length_check(&r->input, container);
    r->sound = sf_open_virtual(&io, SFM_READ, &info, r);
    if (!r->sound && r->stated.cut_short)
        return diag_fail(diag, "the recording is cut short, and not readable as sound: %s",
                         sf_strerror(NULL));
    if (!r->sound)
        return diag_fail(diag, "not readable as sound: %s If it plays elsewhere, " HOW_TO_CONVERT,
                         sf_strerror(NULL));
    r->rate = info.samplerate;
    r->channels = info.channels;
    if (container != CONTAINER_FLAC && container != CONTAINER_OGG)
        r->frames = info.frames;
    else if (container == CONTAINER_OGG && info.frames != SF_COUNT_MAX)
        r->stated.frames = info.frames;
    return true;
}

static bool open_decoder(struct audio_reader *r, struct diag *diag)
{
    const struct audio_kind *kind = find_kind(&r->input);

    if (!kind || kind->container == CONTAINER_MPEG)
        return open_mpeg(r, diag);
    if (kind->container == CONTAINER_FOREIGN)
        return diag_fail(diag, "it is %s file, which cannot be read; " HOW_TO_CONVERT, kind->title);
    return open_other(r, kind->container, diag);
}

bool audio_reader_open(struct audio_reader *r, const char *name, const struct bytes *contents,
                       struct diag *diag)
{
    *r = (struct audio_reader){.frames = -1};
    if (!audio_input_open(&r->input, name, contents, diag))
        return false;
    r->file_size = r->input.size;
    if (open_decoder(r, diag))
        return true;
    if (r->input.error)
        diag_fail(diag, "%s", strerror(r->input.error));
    audio_reader_close(r);
    return diag_prefix(diag, "%s", name);
}

static void close_decoder(struct audio_reader *r)
{
    if (r->sound)
        sf_close(r->sound);
    r->sound = NULL;
    audio_mpeg_close(&r->mpeg);
}

void audio_reader_close(struct audio_reader *r)
{
    close_decoder(r);
    audio_input_close(&r->input);
}

static size_t read_part(struct audio_reader *r, float *samples, size_t room)
{
    size_t frames = room / (size_t)r->channels;

    if (r->sound) {
        sf_count_t count = sf_readf_float(r->sound, samples, (sf_count_t)frames);

        frames = (size_t)MAX(count, 0);
        r->failed |= sf_error(r->sound) != SF_ERR_NO_ERROR;
    } else {
        frames = audio_mpeg_read(&r->mpeg, samples, frames);
        r->failed |= r->mpeg.failed;
    }
    r->frames_read += (int64_t)frames;
    r->seconds += (double)frames / r->rate;
    return frames;
}

static const char *fault_of_part(struct audio_reader *r)
{
    /* A tag after the last frame of a FLAC file is an error to its decoder. */
    bool all_there = r->stated.frames > 0 && r->frames_read == r->stated.frames;

    if (r->stated.cut_short || (!r->sound && audio_mpeg_is_cut_short(&r->mpeg)))
        return "cut short";
    if ((r->failed && !all_there) || r->input.error || r->frames_read < r->stated.frames)
        return DAMAGED;
    return NULL;
}

/* A part that cannot be opened is damage, and those after it may still be heard. */
static bool open_next_part(struct audio_reader *r)
{
    struct audio_input *in = &r->input;
    struct diag diag = {0};

    r->fault = r->fault ? r->fault : fault_of_part(r);
    while (audio_reader_has_more_parts(r)) {
        close_decoder(r);
        in->start += in->size;
        in->size = r->file_size - in->start;
        in->patch_size = 0;
        r->position = r->frames_read = 0;
        r->frames = -1;
        r->stated = (struct audio_length){0};
        r->failed = false;
        if (open_decoder(r, &diag))
            return true;
        r->fault = DAMAGED;
    }
    return false;
}

size_t audio_reader_read(struct audio_reader *r, float *samples, size_t room)
{
    size_t frames = 0;

    while (!r->ended && (frames = read_part(r, samples, room)) == 0)
        r->ended = !open_next_part(r);
    return frames;
}

bool audio_reader_has_more_parts(const struct audio_reader *r)
{
    return r->input.start + r->input.size < r->file_size;
}

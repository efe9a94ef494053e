#include "formats/audio/audio_file.h"

#include <sndfile.h>
#include <stdio.h>
#include <string.h>

static sf_count_t memory_size(void *context)
{
    const struct audio_file *f = context;

    return (sf_count_t)f->output->size;
}

static sf_count_t memory_tell(void *context)
{
    const struct audio_file *f = context;

    return f->position;
}

static sf_count_t memory_seek(sf_count_t offset, int whence, void *context)
{
    struct audio_file *f = context;
    sf_count_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? f->position : memory_size(f);

    if (offset < -from || offset > INT64_MAX - from)
        return -1;
    f->position = from + offset;
    return f->position;
}

/* The header is written over again once the length is known. */
static sf_count_t memory_write(const void *data, sf_count_t count, void *context)
{
    struct audio_file *f = context;
    sf_count_t over = MAX(0, MIN(count, memory_size(f) - f->position));

    if (over > 0)
        memcpy(f->output->data + f->position, data, (size_t)over);
    bytes_append(f->output, (const uint8_t *)data + over, (size_t)(count - over));
    f->position += count;
    return count;
}

bool audio_file_create(struct audio_file *f, int rate, struct bytes *output, struct diag *diag)
{
    SF_VIRTUAL_IO io = {memory_size, memory_seek, NULL, memory_write, memory_tell};
    SF_INFO info = {.samplerate = rate, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_U8};

    *f = (struct audio_file){.output = output};
    f->sound = sf_open_virtual(&io, SFM_WRITE, &info, f);
    return f->sound || diag_fail(diag, "cannot make a WAV file: %s", sf_strerror(NULL));
}

void audio_file_close(struct audio_file *f)
{
    sf_close(f->sound);
    f->sound = NULL;
}

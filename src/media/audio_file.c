#include "media/audio_file.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>

bool audio_recognise(const uint8_t *start, size_t size)
{
    /* A question mark stands for any byte. */
    static const char *const signatures[] = {
        "RIFF????WAVE", "RIFX????WAVE", "RF64????WAVE", "riff\x2E\x91\xCF\x11",
        "FORM????AIF",  "fLaC",         "OggS",         ".snd",
        "caff",         "ID3\x02",      "ID3\x03",      "ID3\x04"};

    for (size_t i = 0; i < COUNT(signatures); i++) {
        const char *s = signatures[i];
        size_t at = 0;
        while (s[at] && at < size && (s[at] == '?' || (uint8_t)s[at] == start[at]))
            at++;
        if (!s[at])
            return true;
    }
    return false;
}

static sf_count_t memory_size(void *context)
{
    const struct audio_file *f = context;

    return (sf_count_t)f->contents->size;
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

/* How many of the next `count` bytes exist. */
static sf_count_t memory_left(struct audio_file *f, sf_count_t count)
{
    return MAX(0, MIN(count, memory_size(f) - f->position));
}

static sf_count_t memory_read(void *data, sf_count_t count, void *context)
{
    struct audio_file *f = context;

    count = memory_left(f, count);
    if (count > 0)
        memcpy(data, f->contents->data + f->position, (size_t)count);
    f->position += count;
    return count;
}

/* The header is written over again once the length is known. */
static sf_count_t memory_write(const void *data, sf_count_t count, void *context)
{
    struct audio_file *f = context;
    sf_count_t over = memory_left(f, count);

    if (over > 0)
        memcpy(f->output->data + f->position, data, (size_t)over);
    bytes_append(f->output, (const uint8_t *)data + over, (size_t)(count - over));
    f->position += count;
    return count;
}

static SNDFILE *open_memory(struct audio_file *f, int mode)
{
    SF_VIRTUAL_IO io = {memory_size, memory_seek, memory_read, memory_write, memory_tell};

    return sf_open_virtual(&io, mode, &f->info, f);
}

bool audio_file_open(struct audio_file *f, const char *name, const struct bytes *contents,
                     struct diag *diag)
{
    *f = (struct audio_file){.name = name, .contents = contents};
    if (contents) {
        f->sound = open_memory(f, SFM_READ);
    } else {
        int fd = open(name, O_RDONLY | O_NOCTTY);
        if (fd < 0)
            return diag_errno(diag, name);
        f->sound = sf_open_fd(fd, SFM_READ, &f->info, SF_TRUE);
    }
    return f->sound || diag_fail(diag, "%s: not readable as sound: %s", name, sf_strerror(NULL));
}

bool audio_file_create(struct audio_file *f, int rate, struct bytes *output, struct diag *diag)
{
    *f = (struct audio_file){
        .info = {.samplerate = rate, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_U8},
        .contents = output,
        .output = output};
    f->sound = open_memory(f, SFM_WRITE);
    return f->sound || diag_fail(diag, "cannot make a WAV file: %s", sf_strerror(NULL));
}

void audio_file_close(struct audio_file *f)
{
    sf_close(f->sound);
    f->sound = NULL;
}

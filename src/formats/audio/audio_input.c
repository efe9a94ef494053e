#include "formats/audio/audio_input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

bool audio_input_open(struct audio_input *in, const char *name, const struct bytes *contents,
                      struct diag *diag)
{
    *in = (struct audio_input){.contents = contents};
    if (contents) {
        in->size = (int64_t)contents->size;
        return true;
    }
    in->fd = open(name, O_RDONLY | O_NOCTTY);
    if (in->fd < 0)
        return diag_errno(diag, name);
    in->size = lseek(in->fd, 0, SEEK_END);
    if (in->size < 0) {
        diag_errno(diag, name);
        close(in->fd);
    }
    return in->size >= 0;
}

void audio_input_close(struct audio_input *in)
{
    if (!in->contents)
        close(in->fd);
}

static size_t read_disk(struct audio_input *in, int64_t at, uint8_t *data, size_t count)
{
    size_t done = 0;

    while (done < count) {
        ssize_t got = pread(in->fd, data + done, count - done, at + (int64_t)done);

        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            in->error = errno;
        if (got <= 0)
            break;
        done += (size_t)got;
    }
    return done;
}

size_t audio_input_read(struct audio_input *in, int64_t at, void *data, size_t count)
{
    uint8_t *bytes = data;

    if (at < 0 || at >= in->size)
        return 0;
    count = (size_t)MIN(count, (uint64_t)(in->size - at));
    if (in->contents)
        memcpy(bytes, in->contents->data + in->start + at, count);
    else
        count = read_disk(in, in->start + at, bytes, count);

    for (size_t i = 0; i < in->patch_size; i++) {
        int64_t place = in->patch_at + (int64_t)i - at;

        if (place >= 0 && place < (int64_t)count)
            bytes[place] = in->patch[i];
    }
    return count;
}

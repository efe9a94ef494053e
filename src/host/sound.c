#include "host/sound.h"

#include <errno.h>
#include <fcntl.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "host/player.h"

enum {
    BATCH = SAMPLE_RATE / 4, /* samples that are written together, with the header */
    LONGEST_WAV_HOURS = 6,   /* which is just short of 2 GB */
};

struct sound {
    struct session *session;
    const char *path;
    int fd;
    SNDFILE *wav;
    uint64_t written;
    bool failed;
    struct player *player;
};

static void write_wav(struct sound *sound, struct bytes *samples)
{
    sf_count_t count = (sf_count_t)(samples->size / sizeof(int16_t));
    bool full = sound->written > (uint64_t)LONGEST_WAV_HOURS * 3600 * SAMPLE_RATE;

    if (!sound->failed && count > 0 &&
        (full ||
         sf_write_short(sound->wav, (const int16_t *)(void *)samples->data, count) != count)) {
        session_notice(sound->session, "%s: the sound ends here: %s", sound->path,
                       full ? "a WAV file holds no more" : strerror(errno));
        sound->failed = true;
    }
    sound->written += (uint64_t)count;
    bytes_truncate(samples, 0);
}

static void take(void *context, struct bytes *samples)
{
    struct sound *sound = context;

    if (sound->player)
        player_feed(sound->player, samples);
    else if (samples->size >= BATCH * sizeof(int16_t))
        write_wav(sound, samples);
}

static bool open_wav(struct sound *sound, struct diag *diag)
{
    SF_INFO info = {
        .samplerate = SAMPLE_RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    const char *path = sound->path;
    struct stat old;
    bool exists = stat(path, &old) == 0;

    if (!in_use_allows(&sound->session->in_use, path, USE_SOUND, diag))
        return false;
    if (exists && !S_ISREG(old.st_mode))
        return diag_fail(diag, "%s: sound can be written only to a plain file", path);
    if (!file_replace(path, "", 0, diag))
        return false;
    sound->fd = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK);
    if (sound->fd < 0 || !file_lock(sound->fd, path, LOCK_SOLE, diag))
        return sound->fd < 0 && diag_errno(diag, path);
    sound->wav = sf_open_fd(sound->fd, SFM_WRITE, &info, SF_FALSE);
    if (!sound->wav)
        return diag_fail(diag, "%s: %s", path, sf_strerror(NULL));
    sf_command(sound->wav, SFC_SET_UPDATE_HEADER_AUTO, NULL, SF_TRUE);
    in_use_add(&sound->session->in_use, sound, path, USE_SOUND);
    return true;
}

struct sound *sound_open(struct session *s, const char *place, int speaker)
{
    struct sound *sound = allocate(sizeof *sound);

    *sound = (struct sound){.session = s, .path = place, .fd = -1};
    if (strcmp(place, SOUND_PLAY) == 0) {
        sound->player = player_start(&s->diag);
    } else if (!open_wav(sound, &s->diag)) {
        sound_close(sound);
        return NULL;
    }
    s->listener = listener_create(s->machine, speaker);
    s->take_sound = take;
    s->sound_context = sound;
    return sound;
}

bool sound_close(struct sound *sound)
{
    struct session *s = sound->session;

    if (sound->wav) {
        write_wav(sound, &s->listener->steps.samples);
        sf_close(sound->wav);
    }
    if (sound->player)
        player_stop(sound->player);
    if (sound->fd >= 0)
        close(sound->fd);
    if (s->listener)
        listener_destroy(s->listener);
    s->listener = NULL;

    bool whole = !sound->failed;
    free(sound);
    return whole;
}

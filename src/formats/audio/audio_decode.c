/*
 * A recording is heard once, by several receivers at a time: on each of two channels, one for each
 * format, and more for tapes that have lost treble or bass. Whichever made most sense of it wins.
 */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "formats/audio/audio_format.h"
#include "formats/audio/audio_reader.h"
#include "formats/audio/receiver.h"
#include "formats/audio/unread.h"
#include "formats/tape/cas.h"

enum {
    CHUNK = 8192,
    CHANNELS = 2,
    SLOWEST_RATE = 6000,
    FASTEST_RATE = 1000000,
    MOST_RECEIVERS = 4,
    PENALTY = 4, /* sure bytes that a doubtful one cancels */
};

/* A tuner and those that listen to it. */
static const struct plan {
    double high_tone;
    size_t count;
    struct {
        enum audio_format format;
        double tilt;
    } receiver[MOST_RECEIVERS];
} plans[] = {
    {2400, 4, {{AUDIO_1200, 1}, {AUDIO_1200, 2}, {AUDIO_1200, 0.6}, {AUDIO_300, 1}}},
    {2400, 1, {{AUDIO_2400, 1}}},
    {2e6 / 1024, 1, {{AUDIO_NASCOM1, 1}}},
};

struct ear {
    struct tuner tuner;
    struct receiver receiver[MOST_RECEIVERS];
    size_t count;
};

static void heard(void *context)
{
    struct ear *ear = context;

    for (size_t i = 0; i < ear->count; i++)
        receiver_hear(&ear->receiver[i], &ear->tuner);
}

static void open_ear(struct ear *ear, const struct plan *plan, int channel, int rate)
{
    tuner_init(&ear->tuner, rate, plan->high_tone, plan->receiver[0].format != AUDIO_2400);
    ear->count = plan->count;
    for (size_t i = 0; i < plan->count; i++)
        receiver_init(&ear->receiver[i], plan->receiver[i].format, plan->receiver[i].tilt, channel);
}

static void listen(struct audio_reader *r, struct ear *ears, size_t count)
{
    float chunk[CHUNK];
    size_t frames;
    int rate = r->rate;

    while ((frames = audio_reader_read(r, chunk, CHUNK)) > 0) {
        size_t stride = (size_t)r->channels;

        rate = r->rate;
        for (size_t e = 0; e < count; e++) {
            const float *sample = chunk + MIN(e / COUNT(plans), stride - 1);

            tuner_set_rate(&ears[e].tuner, rate, plans[e % COUNT(plans)].high_tone);
            for (size_t i = 0; i < frames; i++, sample += stride)
                tuner_feed(&ears[e].tuner, fabsf(*sample) < 1e6F ? *sample : 0, heard, &ears[e]);
        }
    }

    /* A receiver is a frame behind, and the recording may stop right after the last. */
    for (size_t e = 0; e < count; e++)
        for (int i = 0; i < rate / 10; i++)
            tuner_feed(&ears[e].tuner, 0, heard, &ears[e]);
}

static unsigned good_blocks(const struct receiver *r)
{
    unsigned count = 0;
    struct cas cas;

    cas_scan(&r->tape, &cas);
    for (size_t i = 0; i < cas.file_count; i++)
        count += cas_file_good_blocks(&cas.files[i]);
    cas_free(&cas);
    return count;
}

/* The seconds that it accounts for. A NASCOM 1 can read 300 baud's high tone, and gives way. */
static double merit(const struct receiver *r)
{
    double bytes = (double)r->sure_bytes - PENALTY * (double)r->doubtful_bytes;

    return bytes * FRAME_BITS / modulations[r->format].baud *
           (r->format == AUDIO_NASCOM1 ? 0.7 : 1);
}

/* Good blocks count above all. */
static const struct receiver *choose(const struct ear *ears, size_t count)
{
    const struct receiver *best = NULL;
    unsigned most = 0;

    for (const struct ear *ear = ears; ear < ears + count; ear++) {
        for (const struct receiver *r = ear->receiver; r < ear->receiver + ear->count; r++) {
            unsigned blocks = good_blocks(r);

            if (blocks > most || (blocks == most && merit(r) > (best ? merit(best) : 0))) {
                best = r;
                most = blocks;
            }
        }
    }
    return best;
}

static bool check_rate(int rate, const char *path, struct diag *diag)
{
    return (rate >= SLOWEST_RATE && rate <= FASTEST_RATE) ||
           diag_fail(diag, "%s: %d samples a second cannot be a tape; it takes at least %d", path,
                     rate, SLOWEST_RATE);
}

/*
 * No header is believed: sound that is compressed or in parts is measured by reading it, which is
 * quick. `channels` is the most that any part has.
 */
static bool check_shape(struct audio_reader *r, const char *path, int *channels, struct diag *diag)
{
    int64_t minute = (int64_t)r->rate * 60;
    bool measured = r->frames < 0 || audio_reader_has_more_parts(r);
    float chunk[CHUNK];

    *channels = r->channels;
    if (!check_rate(r->rate, path, diag))
        return false;
    if (r->frames > minute * AUDIO_DECODE_MINUTES)
        return diag_fail(diag, "%s: %" PRId64 " minutes is longer than the limit of %d", path,
                         (r->frames - 1) / minute + 1, AUDIO_DECODE_MINUTES);
    while (measured && audio_reader_read(r, chunk, CHUNK) > 0) {
        *channels = MAX(*channels, r->channels);
        if (!check_rate(r->rate, path, diag))
            return false;
        if (r->seconds > AUDIO_DECODE_MINUTES * 60 + 0.5)
            return diag_fail(diag, "%s: it is longer than the limit of %d minutes", path,
                             AUDIO_DECODE_MINUTES);
    }
    return true;
}

static void warn_of_unread(const struct ear *ears, size_t count, const struct receiver *best,
                           const char *path, struct diag *diag)
{
    const struct receiver *all[CHANNELS * COUNT(plans) * MOST_RECEIVERS];
    size_t receivers = 0;

    for (size_t e = 0; e < count; e++)
        for (size_t i = 0; i < ears[e].count; i++)
            all[receivers++] = &ears[e].receiver[i];
    unread_warn(path, best, all, receivers, diag);
}

static bool decode(struct audio_reader *r, const char *path, int channels, struct bytes *tape,
                   struct audio_report *report, struct diag *diag)
{
    size_t count = COUNT(plans) * (size_t)MIN(channels, CHANNELS);
    struct ear *ears = allocate(count * sizeof *ears);

    for (size_t e = 0; e < count; e++)
        open_ear(&ears[e], &plans[e % COUNT(plans)], (int)(e / COUNT(plans)), r->rate);
    listen(r, ears, count);

    const struct receiver *best = choose(ears, count);
    if (best) {
        bytes_append(tape, best->tape.data, best->tape.size);
        *report = (struct audio_report){best->format, best->speed_sum / (double)best->sure_bytes,
                                        best->doubtful_bytes};
        warn_of_unread(ears, count, best, path, diag);
    }
    for (size_t e = 0; e < count; e++)
        for (size_t i = 0; i < ears[e].count; i++)
            receiver_free(&ears[e].receiver[i]);
    free(ears);
    return tape->size > 0;
}

static bool judge(const struct audio_reader *r, const char *path, bool heard_tape,
                  struct diag *diag)
{
    double seconds = r->seconds;
    const char *fault = r->fault;

    if (!heard_tape)
        return diag_fail(diag, "%s: no NASCOM tape is heard in its %.1f seconds%s%s", path, seconds,
                         fault ? "; the recording is " : "", fault ? fault : "");
    if (fault)
        diag_warn(diag, "%s: the recording is %s; %.1f seconds of it were heard", path, fault,
                  seconds);
    return true;
}

bool audio_decode(const char *path, const struct bytes *contents, struct bytes *tape,
                  struct audio_report *report, struct diag *diag)
{
    struct audio_reader r;
    int channels;

    if (!audio_reader_open(&r, path, contents, diag))
        return false;

    bool ok = check_shape(&r, path, &channels, diag);
    audio_reader_close(&r);
    if (!ok || !audio_reader_open(&r, path, contents, diag))
        return false;
    ok = judge(&r, path, decode(&r, path, channels, tape, report, diag), diag);
    audio_reader_close(&r);
    return ok;
}

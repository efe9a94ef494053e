#include "formats/audio/recording.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "formats/audio/search.h"
#include "formats/audio/squelch.h"

enum {
    SLOWEST_RATE = 6000,
    FASTEST_RATE = 1000000,
};

static const float SILENT = 0.0005F; /* of full scale */

struct listener {
    const char *path;
    const struct bytes *contents;
    struct diag *diag;
    double seconds;
    struct receiver *receiver, *scout; /* the second is for searches */
    struct track *track;

    bool stopped;
    bool has_other_channel;
    const char *fault; /* of the file */
    float peak;
    size_t findings[FINDINGS];
};

static bool check_rate(int rate, const char *path, struct diag *diag)
{
    return (rate >= SLOWEST_RATE && rate <= FASTEST_RATE) ||
           diag_fail(diag, "%s: %d samples a second cannot be a tape; it takes at least %d", path,
                     rate, SLOWEST_RATE);
}

/*
 * No header is believed: sound that is compressed or in parts is measured by reading it, which is
 * quick.
 */
static bool check_shape(struct audio_reader *r, const char *path, double *seconds,
                        struct diag *diag)
{
    int64_t minute = (int64_t)r->rate * 60;
    bool measured = r->frames < 0 || audio_reader_has_more_parts(r);
    float chunk[TRACK_CHUNK];

    if (!check_rate(r->rate, path, diag))
        return false;
    if (r->frames > minute * AUDIO_DECODE_MINUTES)
        return diag_fail(diag, "%s: %" PRId64 " minutes is longer than the limit of %d", path,
                         (r->frames - 1) / minute + 1, AUDIO_DECODE_MINUTES);
    while (measured && audio_reader_read(r, chunk, TRACK_CHUNK) > 0) {
        if (!check_rate(r->rate, path, diag))
            return false;
        if (r->seconds > AUDIO_DECODE_MINUTES * 60 + 0.5)
            return diag_fail(diag, "%s: it is longer than the limit of %d minutes", path,
                             AUDIO_DECODE_MINUTES);
    }
    *seconds = measured ? r->seconds : (double)r->frames / r->rate;
    return true;
}

static bool measure(struct listener *l)
{
    struct audio_reader reader;

    if (!audio_reader_open(&reader, l->path, l->contents, l->diag))
        return false;

    bool ok = check_shape(&reader, l->path, &l->seconds, l->diag);
    audio_reader_close(&reader);
    return ok;
}

/* Tell of the progress, and learn whether to go on. */
static bool goes_on(struct listener *l)
{
    const struct track *t = l->track;
    double done = l->seconds > 0 ? MIN(t->reader->seconds / l->seconds, 0.999) : 0;

    if (t->channel > 0 || t->channels_differ)
        done = (t->channel + done) / RECORDING_CHANNELS;
    l->stopped = l->stopped || !diag_progress(l->diag, l->path, done);
    return !l->stopped;
}

/* The wrong format can make enough frames to keep the squelch open, but many of them are unclear.
 */
static bool has_better_tuning(struct listener *l, struct tuning tuning)
{
    const struct receiver *r = l->receiver;
    struct tuning other = tuning;
    int unclear = 0;

    for (int i = 0; i < r->piece.frames; i++)
        unclear += r->piece.frame[i].clarity < CLEAR;
    return unclear > r->piece.frames / 8 + 2 &&
           search(l->scout, l->track, (int64_t)receiver_place(r, r->settled), &other) ==
               FOUND_DATA &&
           (other.format != tuning.format || fabs(log(other.speed / tuning.speed)) > 0.3);
}

/* Take bytes from `from` until the signal is lost, which is not before `found`. Returns where. */
static int64_t receive(struct listener *l, struct tuning tuning, int64_t from, int64_t found,
                       struct heard *heard)
{
    struct receiver *r = l->receiver;
    struct squelch squelch = {.heard = heard};

    receiver_start(r, l->track, tuning, from);
    do
        receiver_hear(r, PIECE_BEATS);
    while (squelch_pass(&squelch, r) && goes_on(l) && !has_better_tuning(l, tuning) &&
           (squelch.is_open || receiver_place(r, r->settled) < (double)found));
    return squelch.is_open ? squelch_end(&squelch) : from;
}

static void listen(struct listener *l, struct heard *heard)
{
    struct tuning last = {0}; /* that gave bytes */
    int64_t done = 0;         /* the end of the last byte */

    for (int64_t place = 0; place < l->track->end && goes_on(l);) {
        struct tuning tuning = last;
        enum finding finding = search(l->scout, l->track, place, &tuning);
        int64_t next = place + SEARCH_STEP;

        l->findings[finding]++;
        if (finding == FOUND_DATA) /* from a step early, to give the clock time to lock */
            done = receive(l, tuning, MAX(place - SEARCH_STEP, done), next, heard);
        last = done > place ? tuning : last;
        place = done > place ? done : next;
    }
}

static bool hear_channel(struct listener *l, int channel, struct heard *heard,
                         struct sound_trace *trace)
{
    struct audio_reader reader;

    if (!audio_reader_open(&reader, l->path, l->contents, l->diag))
        return false;
    l->track = track_open(&reader, channel, trace);
    listen(l, heard);
    l->has_other_channel = l->track->channels_differ;
    l->fault = reader.fault;
    for (size_t i = 0; i < trace->count; i++)
        l->peak = MAX(l->peak, trace->point[i].peak);
    track_close(l->track);
    audio_reader_close(&reader);
    return !l->stopped;
}

static bool hear_second_channel(struct listener *l, struct recording *r)
{
    struct sound_trace *trace = trace_new(l->seconds);
    bool ok = hear_channel(l, 1, &r->channel[1], trace);

    if (heard_merit(&r->channel[1]) > heard_merit(&r->channel[0])) {
        struct heard worse = r->channel[0];

        r->channel[0] = r->channel[1];
        r->channel[1] = worse;
        *r->trace = *trace;
    }
    free(trace);
    return ok;
}

static const char *what_it_is(const struct listener *l)
{
    const size_t *found = l->findings;
    size_t all = found[FOUND_NOISE] + found[FOUND_TONE] + found[FOUND_OTHER_SOUND];

    if (l->peak < SILENT)
        return "it is silent, so check the lead and which input was recorded";
    if (3 * found[FOUND_OTHER_SOUND] > all)
        return "it sounds like speech, music or another computer's tape";
    return 4 * found[FOUND_TONE] > all ? "it has a steady tone, but no data"
                                       : "it has only noise, hum or silence";
}

bool recording_hear(struct recording *r, const char *path, const struct bytes *contents,
                    struct diag *diag)
{
    struct listener l = {.path = path, .contents = contents, .diag = diag};

    *r = (struct recording){0};
    if (!measure(&l))
        return false;
    r->seconds = l.seconds;
    r->trace = trace_new(l.seconds);
    l.receiver = allocate(sizeof *l.receiver);
    l.scout = allocate(sizeof *l.scout);

    bool ok = hear_channel(&l, 0, &r->channel[0], r->trace) &&
              (!l.has_other_channel || hear_second_channel(&l, r));
    free(l.receiver);
    free(l.scout);
    ok = ok && diag_progress(diag, path, 1);
    if (ok && r->channel[0].bytes.size == 0)
        return diag_fail(diag, "%s: no NASCOM tape is heard in its %.1f seconds; %s%s", path,
                         l.seconds, l.fault ? "the recording is " : "",
                         l.fault ? l.fault : what_it_is(&l));
    if (ok && l.fault)
        diag_warn(diag, "%s: the recording is %s; %.1f seconds of it were heard", path, l.fault,
                  l.seconds);
    return ok;
}

void recording_free(struct recording *r)
{
    for (size_t i = 0; i < RECORDING_CHANNELS; i++)
        heard_free(&r->channel[i]);
    free(r->trace);
    r->trace = NULL;
}

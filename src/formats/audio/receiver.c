#include "formats/audio/receiver.h"

#include <string.h>

#include "formats/audio/edges.h"
#include "formats/audio/tones.h"

enum {
    HELD_BACK = 4 * USUAL_PITCH, /* ticks */
    KEPT = 2 * USUAL_PITCH,      /* before those, for the last frame that was given */
};

static const float WRONG_VOTE = 0.25F; /* of a start or stop bit: more than noise often gives */
static const float FAINT_ODDS = 4;     /* the most that a bit has in such a frame */
static const float UNCLEAR = 0.3F;
static const float QUIET = 25; /* a quality at which noise never makes a start bit */

void receiver_start(struct receiver *r, struct track *track, struct tuning tuning, int64_t place)
{
    clock_start(&r->clock, tuning.format, tuning.speed, (double)place);
    r->track = track;
    r->cadence = (struct cadence){USUAL_PITCH, true};
    r->dropped = 0;
    r->settled = 0;
    r->last = -1;
    r->piece.format = tuning.format;
    r->piece.beats = 0;
    r->piece.frames = 0;
}

static void drop_settled(struct receiver *r)
{
    struct piece *p = &r->piece;
    int bits = MAX(r->settled - KEPT, 0) / TICKS;
    int beats = bits * modulations[p->format].beats;

    p->beats -= beats;
    memmove(p->sample, p->sample + beats * BEAT, (size_t)p->beats * BEAT * sizeof *p->sample);
    memmove(p->place, p->place + beats, (size_t)p->beats * sizeof *p->place);
    r->dropped += bits * TICKS;
    r->last = MAX((p->frames ? p->frame[p->frames - 1].tick : r->last) - bits * TICKS, -1);
}

static bool is_misframed(const struct piece *p, const struct frame *f)
{
    return p->vote[f->tick] > WRONG_VOTE || p->vote[f->tick + FRAME_TICKS - TICKS] < -WRONG_VOTE;
}

static bool mostly_noisy(const struct piece *p)
{
    int noisy = 0;

    for (int i = 0; i < p->frames; i++)
        noisy += p->frame[i].quality < QUIET;
    return 2 * noisy > p->frames;
}

/* Noise in the idle tone makes a frame here and there, which is nearly all 1s. */
static bool is_blip(const struct receiver *r, const struct frame *f)
{
    const struct piece *p = &r->piece;
    int before = f > p->frame ? f[-1].tick : r->last;
    int zeros = 0;

    for (int bit = 0; bit < 8; bit++)
        zeros += f->odds[bit] < -FAINT_ODDS;
    return zeros < 2 && (before < 0 || f->tick - before > r->cadence.pitch + TICKS / 2);
}

static void read_frames(struct receiver *r)
{
    struct piece *p = &r->piece;

    framer_find(p, r->cadence, r->last);
    if (p->format == AUDIO_2400)
        edges_read(p);
    else
        tones_read(p);

    bool is_noisy = mostly_noisy(p);
    for (struct frame *f = p->frame; f < p->frame + p->frames; f++) {
        if (is_misframed(p, f) || (is_noisy && is_blip(r, f)))
            f->clarity = MIN(f->clarity, UNCLEAR);
        for (int bit = 0; is_misframed(p, f) && bit < 8; bit++)
            f->odds[bit] = MIN(MAX(f->odds[bit], -FAINT_ODDS), FAINT_ODDS);
    }
}

void receiver_hear(struct receiver *r, int beats)
{
    struct piece *p = &r->piece;

    drop_settled(r);
    for (; p->beats < beats; p->beats++) {
        p->place[p->beats] = r->clock.place;
        clock_beat(&r->clock, r->track, p->sample + p->beats * BEAT);
    }
    p->place[p->beats] = r->clock.place;
    p->ticks = (p->beats / modulations[p->format].beats - 1) * TICKS;
    if (p->format == AUDIO_2400)
        edges_vote(p);
    else
        tones_vote(p, &r->clock.oscillator);
    read_frames(r);

    struct cadence cadence = framer_cadence(p, r->cadence);
    if (cadence.pitch != r->cadence.pitch || cadence.is_steady != r->cadence.is_steady) {
        r->cadence = cadence;
        read_frames(r);
    }
    r->settled = p->ticks - HELD_BACK;
    while (p->frames > 0 && p->frame[p->frames - 1].tick >= r->settled)
        p->frames--;
}

double receiver_place(const struct receiver *r, int tick)
{
    return r->piece.place[tick * modulations[r->piece.format].beats / TICKS];
}

double receiver_speed(const struct receiver *r, const struct frame *f)
{
    double length = receiver_place(r, f->tick + FRAME_TICKS) - receiver_place(r, f->tick);

    return FRAME_BITS * TRACK_RATE / modulations[r->piece.format].baud / length;
}

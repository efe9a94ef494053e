#include "formats/audio/squelch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const float CONVINCING = 0.25F; /* one perfect frame, or two or three worn ones */
static const float FAINT = 3;          /* odds that the first byte is to do better than */

static void pass(struct squelch *s, const struct waiting_frame *w)
{
    heard_add(s->heard, w->frame.odds, w->when);
    s->heard->doubtful_bytes += w->frame.clarity < CLEAR;
    s->last = *w;
    s->is_open = true;
}

/* A byte in the place after the last, of which nothing was heard. */
static void pass_blank(struct squelch *s, int pitch)
{
    struct waiting_frame blank = {.tick = s->last.tick + pitch, .when = s->last.when};

    blank.when.second += blank.when.byte_seconds;
    pass(s, &blank);
}

/* The unclear frames between the last byte and the run. */
static void pass_dropout(struct squelch *s, int pitch)
{
    int64_t from = s->last.tick;
    int places = (int)((s->waiting[s->run].tick - from + pitch / 2) / pitch) - 1;

    if (2 * s->run <= places) { /* it is mostly a true gap */
        for (int i = 0; i < s->run; i++)
            pass(s, &s->waiting[i]);
        return;
    }
    for (int place = 1, i = 0; place <= places; place++) {
        int64_t tick = from + (int64_t)place * pitch;

        while (i < s->run && s->waiting[i].tick <= tick - TICKS / 2)
            i++;
        if (i < s->run && s->waiting[i].tick < tick + TICKS / 2)
            pass(s, &s->waiting[i++]);
        else if (places == s->run)
            pass(s, &s->waiting[place - 1]);
        else
            pass_blank(s, pitch);
    }
}

static bool has_faint_bit(const struct frame *f)
{
    for (int bit = 0; bit < 8; bit++)
        if (fabsf(f->odds[bit]) < FAINT)
            return true;
    return false;
}

static void take(struct squelch *s, const struct waiting_frame *w, int pitch)
{
    if (!s->is_open && s->credit <= 0 && has_faint_bit(&w->frame))
        return;
    if (s->count == MOST_WAITING || (!s->is_open && s->credit <= 0)) {
        s->count = 0;
        s->credit = 0;
    }
    if (s->credit <= 0) {
        s->credit = 0;
        s->run = s->count;
    }
    s->waiting[s->count++] = *w;
    s->credit += w->frame.clarity - CLEAR;

    bool follows_on = s->is_open && s->count == 1 && llabs(w->tick - s->last.tick - pitch) < TICKS;
    if (s->credit < (follows_on ? 0 : CONVINCING))
        return;
    if (s->is_open)
        pass_dropout(s, pitch);
    for (int i = s->run; i < s->count; i++)
        pass(s, &s->waiting[i]);
    s->count = 0;
    s->credit = 0;
}

static bool is_lost(const struct squelch *s, int64_t tick, int pitch)
{
    return s->is_open && tick - s->last.tick > (int64_t)LONGEST_PAUSE * pitch;
}

bool squelch_pass(struct squelch *s, const struct receiver *r)
{
    const struct piece *p = &r->piece;

    for (const struct frame *f = p->frame; f < p->frame + p->frames; f++) {
        double speed = receiver_speed(r, f);
        double second = receiver_place(r, f->tick) / TRACK_RATE;
        double length = (double)r->cadence.pitch / TICKS / modulations[p->format].baud / speed;
        struct waiting_frame w = {
            *f, r->dropped + f->tick, {0, second, (float)length, (float)speed, p->format}};

        if (is_lost(s, w.tick, r->cadence.pitch))
            return false;
        take(s, &w, r->cadence.pitch);
        if (s->is_open && s->count == 0)
            trace_add_frame(r->track->trace, second, second + length, (float)speed,
                            10 * log10f(MIN(MAX(f->quality, 1.1F), 1e4F)));
    }
    return !is_lost(s, r->dropped + r->settled, r->cadence.pitch);
}

int64_t squelch_end(const struct squelch *s)
{
    return (int64_t)((s->last.when.second + s->last.when.byte_seconds * 0.9) * TRACK_RATE);
}

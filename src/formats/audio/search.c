#include "formats/audio/search.h"

#include <math.h>

#include "formats/audio/spectrum.h"

enum {
    WINDOW = 2 * SEARCH_STEP,
    MOST_TRIALS = 16,
    FEW = 12, /* frames */
};

static const double SLOWEST = 0.4;
static const double FASTEST = 2.4;
static const double DUB_HANDICAP = 0.2; /* at half or double speed */
static const double FEW_SECONDS = 0.1;  /* that a few frames count for */
static const double ALIKE = 0.015;      /* speeds that need not both be tried */

/* Clarity beyond CLEAR, in all: of a run among noise, and of frames with only idle tone around. */
static const float CONVINCING = 1.2F;
static const float CONVINCING_ALONE = 0.25F;
static const float PERFECT = 0.96F;
static const float CONVINCING_EDGES = 8; /* at 2400 baud, where a chord can make a few frames */

/*
 * A NASCOM 1 can read the high tone of 300 baud, and 1200 baud makes fair frames of a leader at
 * 2400. Neither holds the other way about.
 */
static const double favour[AUDIO_FORMATS] = {
    [AUDIO_300] = 1, [AUDIO_1200] = 1, [AUDIO_2400] = 1.3, [AUDIO_NASCOM1] = 0.7};

struct trial {
    struct tuning tuning;
    double merit; /* clarity beyond CLEAR, times seconds; 0 if it is not convincing */
    double start; /* of its best run of frames, in the track */
    bool is_idle; /* there is no frame at all in the first step */
};

struct plan {
    struct tuning tuning[MOST_TRIALS];
    size_t count;
};

/* A NASCOM 1 would make frames of any tone that comes and goes, so it is given less room. */
static bool is_possible(struct tuning t)
{
    return t.speed >= SLOWEST && t.speed <= FASTEST &&
           (t.format != AUDIO_NASCOM1 || fabs(log2(t.speed) - round(log2(t.speed))) < 0.25);
}

static void propose(struct plan *plan, enum audio_format format, double high_tone)
{
    const struct modulation *m = &modulations[format];
    struct tuning tuning = {format, high_tone / (m->baud * m->half_cycles[1] / 2)};

    for (size_t i = 0; i < plan->count; i++)
        if (plan->tuning[i].format == format &&
            fabs(tuning.speed / plan->tuning[i].speed - 1) < ALIKE)
            return;
    if (is_possible(tuning))
        plan->tuning[plan->count++] = tuning;
}

/* A peak may be either tone; or a whine, in which case true speed is the best guess. */
static void make_plan(struct plan *plan, double peak, double squared_peak)
{
    for (int times = 1; times <= 2; times++) {
        propose(plan, AUDIO_1200, peak * times);
        propose(plan, AUDIO_300, peak * times);
        propose(plan, AUDIO_2400, squared_peak / times);
    }
    propose(plan, AUDIO_NASCOM1, peak);
    propose(plan, AUDIO_1200, 2400);
    propose(plan, AUDIO_300, 2400);
    propose(plan, AUDIO_2400, 2400);
}

/* The run of frames with the most clarity beyond CLEAR, which is returned. */
static float best_run(const struct piece *p, int *first, int *count)
{
    float most = 0;
    float sum = 0;

    for (int i = 0, start = 0; i < p->frames; i++) {
        if (sum <= 0) {
            sum = 0;
            start = i;
        }
        sum += p->frame[i].clarity - CLEAR;
        if (sum > most) {
            most = sum;
            *first = start;
            *count = i + 1 - start;
        }
    }
    return most;
}

/* Music makes a few frames now and then, but neither for long nor perfectly. */
static bool is_convincing(const struct receiver *r, int first, int count, float sum)
{
    const struct piece *p = &r->piece;

    if (count == p->frames)
        return sum >= CONVINCING_ALONE;
    if (sum < (p->format == AUDIO_2400 ? CONVINCING_EDGES : CONVINCING))
        return false;

    int ticks = p->frame[first + count - 1].tick + USUAL_PITCH - p->frame[first].tick;
    return ticks > r->settled * 9 / 20 || count > p->frames * 3 / 4 ||
           sum / (float)count > PERFECT - CLEAR;
}

static struct trial try(struct receiver *r, struct track *track, int64_t place,
                        struct tuning tuning)
{
    const struct modulation *m = &modulations[tuning.format];
    const struct piece *p = &r->piece;
    int beats = (int)(WINDOW * tuning.speed / clock_true_period(tuning.format));
    struct trial trial = {.tuning = tuning};
    int first = 0;
    int count = 0;

    receiver_start(r, track, tuning, place);
    receiver_hear(r, MIN(beats + 5 * FRAME_BITS * m->beats, PIECE_BEATS));
    trial.is_idle =
        p->frames == 0 || receiver_place(r, p->frame->tick) > (double)place + SEARCH_STEP;

    float sum = best_run(p, &first, &count);
    if (p->lacks_a_tone || !is_convincing(r, first, count, sum))
        return trial;

    trial.tuning.speed = 0;
    for (int i = first; i < first + count; i++)
        trial.tuning.speed += receiver_speed(r, &p->frame[i]) / count;
    if (count == p->frames &&
        count < FEW) /* a slower format's one frame is no better for its length */
        trial.merit = sum / (float)count * FEW_SECONDS;
    else
        trial.merit = sum * FRAME_BITS / m->baud / trial.tuning.speed * favour[tuning.format];
    trial.merit *= 1 - DUB_HANDICAP * fabs(log2(trial.tuning.speed));
    if (beats > PIECE_BEATS)
        trial.merit *= (double)beats / PIECE_BEATS; /* the piece was too short for the window */
    trial.start = receiver_place(r, p->frame[first].tick);
    return trial;
}

enum finding search(struct receiver *r, struct track *track, int64_t place, struct tuning *tuning)
{
    double peak = spectrum_peak(track, place, WINDOW, false);
    double squared_peak = spectrum_peak(track, place, WINDOW, true);
    bool has_last = tuning->speed > 0;
    struct plan plan = {{has_last ? *tuning : (struct tuning){AUDIO_1200, 1}}, 1};

    if (peak == 0 && squared_peak == 0)
        return FOUND_NOISE;

    struct trial best = try(r, track, place, plan.tuning[0]);
    if (best.is_idle && best.tuning.format == AUDIO_1200 &&
        fabs(peak / (2400 * plan.tuning[0].speed) - 1) < 0.1)
        return FOUND_TONE;
    if (has_last && best.merit > 0) /* a byte or two may be as good in another format */
        best.merit += 0.02;
    make_plan(&plan, peak, squared_peak);
    for (size_t i = 1; i < plan.count; i++) {
        struct trial trial = try(r, track, place, plan.tuning[i]);

        if (trial.merit > best.merit)
            best = trial;
    }
    if (best.merit == 0 || best.start > (double)place + SEARCH_STEP || !is_possible(best.tuning))
        return peak > 0 ? FOUND_OTHER_SOUND : FOUND_NOISE;
    *tuning = best.tuning;
    return FOUND_DATA;
}

#include "formats/audio/framer.h"

#include <string.h>

enum {
    MOST_PITCH = FRAME_TICKS + 4 * TICKS,
    FEWEST_FOR_PITCH = 6, /* frames */
};

/* Costs, in votes. A lone start bit earns 1, and so pays for the gap before it. */
static const float GAP = 0.5F;
static const float USUAL_GAP = 0.2F; /* where the pitch is not steady */
static const float SLIP = 0.3F;      /* of one tick */
static const float NEVER = -1e6F;

static float gap_cost(struct cadence c)
{
    return c.is_steady ? GAP : USUAL_GAP;
}

/* What a frame would earn at each of a bit's ticks: its 0s, less any in the bits either side. */
static void find_earnings(const float *vote, const float *before, float *restrict earned)
{
    for (int i = 0; i < TICKS; i++)
        earned[i] = (MIN(before[i], 0.0F) + MIN(vote[FRAME_TICKS - TICKS + i], 0.0F)) / 2 - vote[i];
    for (int bit = 1; bit <= 8; bit++)
        for (int i = 0; i < TICKS; i++)
            earned[i] -= MIN(vote[bit * TICKS + i], 0.0F);
}

/* The best score of the frames before one at `tick`, and where the last of them is; -1 for a gap.
 */
static float lead_up(const struct piece *p, int tick, struct cadence c, int *before)
{
    float most = (tick >= LEAST_PITCH ? p->best[tick - LEAST_PITCH] : 0) - gap_cost(c);

    *before = -1;
    for (int slip = -1; slip <= 1; slip++) {
        int at = tick - c.pitch + slip;

        if (at >= 0 && p->score[at] - (slip ? SLIP : 0) > most) {
            most = p->score[at] - (slip ? SLIP : 0);
            *before = at;
        }
    }
    return most;
}

/* The same scores for all of a bit's ticks at once, where no index can be negative. */
static void add_lead_ups(const float *score, const float *best, float gap, float *restrict earned)
{
    for (int i = 0; i < TICKS; i++) {
        float slipped = MAX(score[i - 1], score[i + 1]) - SLIP;
        float steady = MAX(score[i], slipped);
        float after_gap = best[i] - gap;

        earned[i] += MAX(steady, after_gap);
    }
}

/* `score` is of the best row that ends with a frame at each tick, and `best` at or before it. */
static void score_rows(struct piece *p, struct cadence c, int last)
{
    int first = last < 0 ? 0 : last + LEAST_PITCH;
    float best = 0;
    int unused;

    for (int tick = 0; tick < p->ticks; tick += TICKS) {
        float score[TICKS];

        find_earnings(p->vote + tick, p->vote + MAX(tick - TICKS, 0), score);
        if (tick > MAX(c.pitch, first))
            add_lead_ups(p->score + tick - c.pitch, p->best + tick - LEAST_PITCH, gap_cost(c),
                         score);
        else
            for (int i = 0; i < TICKS; i++)
                score[i] = tick + i == last   ? 0
                           : tick + i < first ? NEVER
                                              : score[i] + lead_up(p, tick + i, c, &unused);
        for (int i = 0; i < TICKS; i++) {
            best = MAX(score[i], best);
            p->score[tick + i] = score[i];
            p->best[tick + i] = best;
        }
    }
}

/* Where the best row up to `tick` has its last frame; -1 if it has none. */
static int end_of_row(const struct piece *p, int tick)
{
    if (tick < 0 || p->best[tick] <= 0)
        return -1;
    while (tick > 0 && p->best[tick - 1] == p->best[tick])
        tick--;
    return tick;
}

void framer_find(struct piece *p, struct cadence cadence, int last)
{
    int ticks[PIECE_FRAMES];
    int count = 0;

    /* A row may end in part of a frame. Else one that is out of step could win by reaching further.
     */
    memset(p->vote + p->ticks, 0, FRAME_TICKS * sizeof *p->vote);
    score_rows(p, cadence, last);
    for (int tick = end_of_row(p, p->ticks - 1); tick > last;) {
        int before;

        if (tick + FRAME_TICKS < p->ticks)
            ticks[count++] = tick;
        lead_up(p, tick, cadence, &before);
        tick = before >= 0 ? before : end_of_row(p, tick - LEAST_PITCH);
    }
    for (p->frames = 0; count > 0; p->frames++)
        p->frame[p->frames].tick = ticks[--count];
}

struct cadence framer_cadence(const struct piece *p, struct cadence last)
{
    int votes[MOST_PITCH / (TICKS / 2) + 1] = {0}; /* by half bits */
    int total = 0;

    for (int i = 1; i < p->frames; i++) {
        int distance = p->frame[i].tick - p->frame[i - 1].tick;

        if (p->frame[i].clarity >= CLEAR && distance <= MOST_PITCH) {
            votes[(distance + TICKS / 4) / (TICKS / 2)]++;
            total++;
        }
    }
    for (int halves = 2 * FRAME_BITS; halves < (int)COUNT(votes); halves++)
        if (votes[halves] >= FEWEST_FOR_PITCH && 2 * votes[halves] > total)
            return (struct cadence){halves * (TICKS / 2), true};
    return total < 2 * FEWEST_FOR_PITCH ? last : (struct cadence){USUAL_PITCH, false};
}

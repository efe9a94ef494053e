#include "formats/audio/tones.h"

#include <math.h>
#include <stdlib.h>

enum {
    REACH = 12,    /* bits either way, within which any data has both tones */
    STRAY = 8,     /* the log of the odds against a tone that is nothing like its neighbours */
    CLEANEST = 40, /* a tone's power over the least noise that is believed */
    DULLEST = 300, /* the most that the low tone's power is over the high tone's, */
    THINNEST = 25, /* and the other way about */
};

static const float FADED = 0.012F; /* of the usual power */
static const float FADED_ODDS = 3;
static const float TINY = 1e-15F;

/* Votes */

/* A bit's phasors are the difference of two running sums. */
static void measure_tones(struct piece *p, const struct oscillator *oscillator)
{
    int samples_per_tick = modulations[p->format].beats;
    struct phasor sum[TONES] = {{0}};

    for (int tick = 0, n = 0; tick < p->ticks + TICKS; tick++) {
        for (int tone = 0; tone < TONES; tone++)
            p->tone[tick][tone] = sum[tone];
        for (int end = n + samples_per_tick; n < end; n++) {
            for (int tone = 0; tone < TONES; tone++) {
                sum[tone].re += p->sample[n] * oscillator->at[n & (BEAT - 1)][tone].re;
                sum[tone].im += p->sample[n] * oscillator->at[n & (BEAT - 1)][tone].im;
            }
        }
    }
    for (int tick = 0; tick < p->ticks; tick++) {
        for (int tone = 0; tone < TONES; tone++) {
            p->tone[tick][tone].re = p->tone[tick + TICKS][tone].re - p->tone[tick][tone].re;
            p->tone[tick][tone].im = p->tone[tick + TICKS][tone].im - p->tone[tick][tone].im;
        }
    }
}

/* Each tone's greatest power in each bit's time. Returns the mean of their sum. */
static float find_peaks(const struct piece *p, float (*peak)[TONES])
{
    int bits = p->ticks / TICKS;
    float sum = 0;

    for (int bit = 0; bit < bits; bit++) {
        for (int tone = 0; tone < TONES; tone++) {
            float most = 0;

            for (int i = 0; i < TICKS; i += TICKS / 4)
                most = MAX(phasor_power(p->tone[bit * TICKS + i][tone]), most);
            peak[bit][tone] = modulations[p->format].half_cycles[tone] ? most : 0;
            sum += peak[bit][tone];
        }
    }
    return sum / (float)bits;
}

/* The stronger tone has to make up a handicap, which fades when they both do. */
static void vote_on_bit(struct piece *p, int bit, float low, float high, float both)
{
    float handicap = 0.45F * (high - low);
    float per_low = 2 / (low + TINY);
    float per_high = 2 / (high + TINY);
    float least_presence = low > 0 ? 0 : 1;

    for (int tick = bit * TICKS; tick < (bit + 1) * TICKS; tick++) {
        float for_0 = sqrtf(low * phasor_power(p->tone[tick][TONE_LOW]));
        float for_1 = sqrtf(high * phasor_power(p->tone[tick][TONE_HIGH]));
        float presence = least_presence + for_0 * per_low + for_1 * per_high;

        p->vote[tick] = (for_1 - for_0 - handicap * MIN(presence, 1.0F)) * 2 / both;
    }
}

/*
 * Each tone counts by its own strength nearby, so a tape that has lost its treble, or a NASCOM 1's
 * with no low tone at all, is judged by the tone that it has. In a dropout the votes are small.
 */
void tones_vote(struct piece *p, const struct oscillator *oscillator)
{
    float peak[PIECE_BEATS][TONES] = {{0}};
    int bits = p->ticks / TICKS;

    measure_tones(p, oscillator);

    float least = find_peaks(p, peak) / 16 + TINY;
    for (int bit = 0; bit < bits; bit++) {
        float low = 0;
        float high = 0;

        for (int i = MAX(bit - REACH, 0); i < MIN(bit + REACH, bits); i++) {
            low = MAX(peak[i][TONE_LOW], low);
            high = MAX(peak[i][TONE_HIGH], high);
        }

        if (modulations[p->format].half_cycles[TONE_LOW])
            low = MAX(low, 0.7F * high); /* in the idle tone there is none to go by */
        vote_on_bit(p, bit, low, high, MAX(low + high, least));
    }
}

/* Frames */

/* What some bits had of one tone, going by their votes. */
struct tally {
    struct phasor sum; /* of the bits that were this tone, */
    float size, power, count;
    float noise, others; /* and the power in the rest */
};

static enum tone voted(const struct piece *p, const struct frame *f, int bit)
{
    if (bit == 0 || bit == FRAME_BITS - 1)
        return bit == 0 ? TONE_LOW : TONE_HIGH;
    return p->vote[f->tick + bit * TICKS] > 0 ? TONE_HIGH : TONE_LOW;
}

static void tally_frame(const struct piece *p, const struct frame *f, struct tally *tally)
{
    tally[TONE_LOW] = tally[TONE_HIGH] = (struct tally){0};
    for (int bit = 0; bit < FRAME_BITS; bit++) {
        const struct phasor *heard = p->tone[f->tick + bit * TICKS];
        enum tone tone = voted(p, f, bit);
        float power = phasor_power(heard[tone]);

        tally[tone].sum.re += heard[tone].re;
        tally[tone].sum.im += heard[tone].im;
        tally[tone].size += sqrtf(power);
        tally[tone].power += power;
        tally[tone].count++;
        tally[!tone].noise += phasor_power(heard[!tone]);
        tally[!tone].others++;
    }
}

/* Clarity is the share of the power that steady tones explain: half with phase, half without. */
static void judge(const struct piece *p, struct frame *f, const struct tally *tally)
{
    float explained = 0;
    float power = 0;
    float noise = TINY;

    for (int tone = 0; tone < TONES; tone++) {
        const struct tally *t = &tally[tone];

        if (modulations[p->format].half_cycles[tone])
            explained += (phasor_power(t->sum) + t->size * t->size) / (2 * t->count);
        power += t->power;
        noise += t->noise;
    }
    f->clarity = explained / (power + noise);
    f->quality = power / noise - 1;
}

struct usual {
    float power[TONES], noise[TONES];
};

/* Each tone's noise is what there is of it during the other tone, in the clear frames. */
static void find_usual(struct piece *p, struct tally (*tally)[TONES], struct usual *usual)
{
    float *power = usual->power;
    float *noise = usual->noise;

    for (int tone = 0; tone < TONES; tone++) {
        struct tally all = {.noise = TINY, .others = TINY, .count = TINY};

        for (int i = 0; i < p->frames; i++) {
            float weight = p->frame[i].clarity >= CLEAR ? 1 : 0.001F;

            all.power += weight * tally[i][tone].power;
            all.count += weight * tally[i][tone].count;
            all.noise += weight * tally[i][tone].noise;
            all.others += weight * tally[i][tone].others;
        }
        noise[tone] = all.noise / all.others;
        power[tone] = all.power / all.count;
    }
    p->lacks_a_tone = power[TONE_HIGH] < MAX(2 * noise[TONE_HIGH], power[TONE_LOW] / DULLEST) ||
                      (modulations[p->format].half_cycles[TONE_LOW] &&
                       power[TONE_LOW] < MAX(2 * noise[TONE_LOW], power[TONE_HIGH] / THINNEST));
}

/* A frame's tally with those of the frames around it, unless a gap has upset the phase. */
static struct tally with_neighbours(const struct piece *p, struct tally (*tally)[TONES], int frame,
                                    int tone)
{
    struct tally all = tally[frame][tone];

    for (int i = frame - 2; i <= frame + 2; i++) {
        if (i < 0 || i >= p->frames || i == frame)
            continue;

        int distance = abs(p->frame[i].tick - p->frame[frame].tick);
        if (distance < abs(i - frame) * (FRAME_TICKS + 3 * TICKS) && (distance + 2) % TICKS <= 4) {
            all.sum.re += tally[i][tone].sum.re;
            all.sum.im += tally[i][tone].sum.im;
            all.size += tally[i][tone].size;
            all.count += tally[i][tone].count;
        }
    }
    return all;
}

/* How far a bit is from the mean of those around it, leaving it out of that `if_counted` there. */
static float miss(struct phasor heard, const struct tally *around, bool if_counted)
{
    float own = if_counted ? 1 : 0;
    struct phasor mean = {(around->sum.re - own * heard.re) / (around->count - own),
                          (around->sum.im - own * heard.im) / (around->count - own)};

    return phasor_power((struct phasor){heard.re - mean.re, heard.im - mean.im});
}

/*
 * The log of how much likelier `heard` is if the tone was sent than if it was not. A tone may stray
 * from its phase, and from its level too unless silence is the other bit.
 */
static float evidence(struct phasor heard, const struct tally *around, bool if_counted, float noise,
                      bool is_alone)
{
    float shortfall = is_alone ? sqrtf(phasor_power(heard)) - around->size / around->count : 0;
    float in_phase = miss(heard, around, if_counted) / noise;
    float astray = shortfall * shortfall / noise + STRAY;

    return phasor_power(heard) / noise - MIN(in_phase, astray);
}

/* Deep in a dropout the neighbours are no guide, but what is left may still lean one way. */
static bool has_faded(const struct phasor *heard, const struct usual *usual, float *odds)
{
    float low = phasor_power(heard[TONE_LOW]) / (usual->power[TONE_LOW] + TINY);
    float high = phasor_power(heard[TONE_HIGH]) / (usual->power[TONE_HIGH] + TINY);

    if (low + high >= FADED)
        return false;
    *odds = FADED_ODDS * (high - low) / (high + low + TINY);
    return true;
}

static void read_bits(struct piece *p, struct tally (*tally)[TONES], int frame,
                      const struct usual *usual)
{
    struct frame *f = &p->frame[frame];
    struct tally around[TONES];
    float noise[TONES];
    float burst = 0; /* this frame's noise over the usual */

    for (int tone = 0; tone < TONES; tone++) {
        const struct tally *own = &tally[frame][tone];

        around[tone] = with_neighbours(p, tally, frame, tone);
        noise[tone] = MAX(usual->noise[tone], own->power / own->count / CLEANEST);
        burst += own->noise / noise[tone] / FRAME_BITS;
    }
    for (int bit = 1; bit <= 8; bit++) {
        const struct phasor *heard = p->tone[f->tick + bit * TICKS];
        float odds[TONES] = {0};

        if (p->format != AUDIO_NASCOM1 && has_faded(heard, usual, &f->odds[bit - 1]))
            continue;
        for (enum tone tone = 0; tone < TONES; tone++)
            if (modulations[p->format].half_cycles[tone])
                odds[tone] = evidence(heard[tone], &around[tone], voted(p, f, bit) == tone,
                                      noise[tone], p->format == AUDIO_NASCOM1);
        f->odds[bit - 1] = (odds[TONE_HIGH] - odds[TONE_LOW]) / MAX(burst / 1.5F, 1);
    }
}

void tones_read(struct piece *p)
{
    struct tally tally[PIECE_FRAMES][TONES];
    struct usual usual;

    for (int i = 0; i < p->frames; i++) {
        tally_frame(p, &p->frame[i], tally[i]);
        judge(p, &p->frame[i], tally[i]);
    }
    find_usual(p, tally, &usual);
    for (int i = 0; i < p->frames; i++)
        read_bits(p, tally, i, &usual);
}

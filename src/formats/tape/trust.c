#include "formats/tape/trust.h"

#include <math.h>
#include <string.h>

enum {
    SUMS = 256,
    MOST_MENDED = 3, /* bits */
};

static const float SURE = 15;            /* odds beyond which a bit is not worth doubting */
static const double UNFORESEEN = 0.01;   /* the chance of damage that the odds do not show */
static const double GOOD_RISK = 0.0002;  /* the most that a good block has, */
static const double MENDED_RISK = 0.05;  /* and a mended one */
static const double HOPELESS_ODDS = 100; /* the sum over the bits of the odds on an error */

const char *block_mark_name(enum block_mark mark)
{
    static const char *const names[] = {"good", "merged", "doubtful", "mended", "bad", "missing"};

    return names[mark];
}

/* What turning a bit over adds to the data's sum less the block's own. */
static uint8_t change_by(const struct soft_block *block, size_t bit)
{
    bool adds = (block->odds[bit] <= 0) == (bit / 8 < block->length);

    return (uint8_t)(adds ? 1 << bit % 8 : SUMS - (1 << bit % 8));
}

/* The faint bits, by the change that each would make. */
struct doubts {
    double odds[SUMS]; /* that one of them is wrong */
    size_t faintest[SUMS];
    double total;
};

static void find_doubts(const struct soft_block *block, struct doubts *d)
{
    *d = (struct doubts){0};
    for (size_t bit = 0; bit < (block->length + 1) * 8; bit++) {
        float size = fabsf(block->odds[bit]);

        if (size >= SURE)
            continue;

        uint8_t change = change_by(block, bit);
        if (d->odds[change] == 0 || size < fabsf(block->odds[d->faintest[change]]))
            d->faintest[change] = bit;
        d->odds[change] += expf(-size);
        d->total += expf(-size);
    }
}

/* The odds on all the sets of errors that would change the sum by `wanted`, against no error. */
static double odds_of_change(const struct soft_block *block, uint8_t wanted)
{
    double odds[2 * SUMS] = {1}; /* twice over, so that it need not wrap round */

    for (size_t bit = 0; bit < (block->length + 1) * 8; bit++) {
        if (fabsf(block->odds[bit]) >= SURE)
            continue;

        double wrong = expf(-fabsf(block->odds[bit]));
        double moved[SUMS];

        memcpy(odds + SUMS, odds, sizeof moved);
        memcpy(moved, odds + SUMS - change_by(block, bit), sizeof moved);
        for (size_t sum = 0; sum < SUMS; sum++)
            odds[sum] += wrong * moved[sum];
    }
    return odds[wanted];
}

struct mend {
    size_t bit[MOST_MENDED];
    size_t count;
    double odds;
};

/* The likeliest few bits that change the sum by `wanted`, each by a different amount. */
static struct mend find_mend(const struct soft_block *block, const struct doubts *d, uint8_t wanted)
{
    struct mend mends[SUMS] = {{.odds = 1}};

    for (size_t change = 1; change < SUMS; change++) {
        struct mend before[SUMS];

        if (d->odds[change] == 0)
            continue;

        double odds = expf(-fabsf(block->odds[d->faintest[change]]));
        memcpy(before, mends, sizeof before);
        for (size_t sum = 0; sum < SUMS; sum++) {
            struct mend *to = &mends[(sum + change) % SUMS];

            if (before[sum].count < MOST_MENDED && before[sum].odds * odds > to->odds) {
                *to = before[sum];
                to->bit[to->count++] = d->faintest[change];
                to->odds *= odds;
            }
        }
    }
    return mends[wanted];
}

void trust_read(const struct soft_block *block, struct reading *v)
{
    struct doubts doubts;

    *v = (struct reading){.mark = MARK_BAD, .risk = 1};
    for (size_t bit = 0; bit < (block->length + 1) * 8; bit++)
        v->bytes[bit / 8] |= (uint8_t)((block->odds[bit] > 0) << bit % 8);
    find_doubts(block, &doubts);

    uint8_t wanted = (uint8_t)(v->bytes[block->length] - byte_sum(v->bytes, block->length));
    if (doubts.total > HOPELESS_ODDS) {
        v->mark = wanted ? MARK_BAD : MARK_DOUBTFUL;
        return;
    }

    struct mend mend = wanted ? find_mend(block, &doubts, wanted) : (struct mend){.odds = 1};
    double risk = 1 - mend.odds / (odds_of_change(block, wanted) + UNFORESEEN / SUMS);
    if (wanted && risk > MENDED_RISK)
        return;
    for (size_t i = 0; i < mend.count; i++)
        v->bytes[mend.bit[i] / 8] ^= (uint8_t)(1 << mend.bit[i] % 8);
    v->risk = (float)risk;
    v->mark = wanted ? MARK_MENDED : risk > GOOD_RISK ? MARK_DOUBTFUL : MARK_GOOD;
}

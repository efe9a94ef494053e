#include "formats/tape/copy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const float FIRM = 9;   /* odds at which noise seldom makes a bit wrong */
static const float FEEBLE = 2; /* and at which a byte may be where the count was lost */

static size_t bytes_there(const struct copy *c)
{
    return MIN(c->block->length + 1U, c->heard->bytes.size - c->block->offset);
}

/* How many bytes it has gained, going by where the next block is. */
static ptrdiff_t slip_of(const struct copy *c)
{
    if (c->block->good || !c->next || c->next->number + 1 != c->block->number)
        return 0;
    return (ptrdiff_t)(c->next->offset - c->block->offset) - CAS_PITCH;
}

static bool differs_firmly(const struct copy *a, const struct copy *b, size_t i)
{
    size_t at_a = a->block->offset + i;
    size_t at_b = b->block->offset + i;
    unsigned differing = a->heard->bytes.data[at_a] ^ b->heard->bytes.data[at_b];

    for (int bit = 0; differing >> bit; bit++)
        if (differing >> bit & 1 && fabsf(heard_odds(a->heard, at_a, bit)) >= FIRM &&
            fabsf(heard_odds(b->heard, at_b, bit)) >= FIRM)
            return true;
    return false;
}

/* Damage changes the data or the sum. It takes another version to change both. */
enum likeness copy_compare(const struct copy *a, const struct copy *b)
{
    size_t length = a->block->length;
    size_t count = MIN(length, MIN(bytes_there(a), bytes_there(b)));
    size_t clashes = 0;
    size_t alike = 0; /* zeros are in every program, and show nothing */

    if (length != b->block->length || a->block->address != b->block->address)
        return LIKENESS_DIFFERENT;
    for (size_t i = 0; i < count; i++) {
        uint8_t byte = a->heard->bytes.data[a->block->offset + i];

        clashes += differs_firmly(a, b, i);
        alike += byte != 0 && byte == b->heard->bytes.data[b->block->offset + i];
    }
    if (clashes > 1 && a->block->good && b->block->good)
        return LIKENESS_DIFFERENT;
    if (clashes > 0 && cas_sum_is_legible(&a->heard->bytes, a->block) &&
        cas_sum_is_legible(&b->heard->bytes, b->block) && differs_firmly(a, b, length))
        return LIKENESS_DIFFERENT;
    return alike > clashes || (clashes == 0 && a->block->good && b->block->good) ? LIKENESS_SAME
                                                                                 : LIKENESS_UNKNOWN;
}

/* Could bytes have been lost or gained just before `at`? */
static bool is_break(const struct heard *h, size_t at)
{
    struct heard_run before = heard_when(h, at - 1);

    return heard_weakest(h, at) < FEEBLE ||
           heard_when(h, at).second - before.second > 4 * before.byte_seconds;
}

/*
 * A block that has slipped is counted from its own header as far as the first break in it, and back
 * from the next header as far as the last. Nothing is known of what lies between.
 */
static void soften(const struct copy *c, struct soft_block *soft)
{
    ptrdiff_t size = c->block->length + 1;
    ptrdiff_t slip = slip_of(c);
    ptrdiff_t head = (ptrdiff_t)bytes_there(c);
    ptrdiff_t tail = size;

    for (ptrdiff_t i = 0; slip && i < MIN(size + slip, size); i++) {
        if (is_break(c->heard, c->block->offset + (size_t)i)) {
            head = MIN(head, i);
            tail = i - slip;
        }
    }
    *soft = (struct soft_block){.length = c->block->length};
    for (ptrdiff_t i = 0; i < size; i++) {
        size_t at = c->block->offset + (size_t)(i < head ? i : i + slip);

        for (int bit = 0; (i < head || (i >= tail && i + slip >= 0)) && bit < 8; bit++)
            soft->odds[i * 8 + bit] = heard_odds(c->heard, at, bit);
    }
}

/*
 * How many times over the copies tell the same thing: 1 if their noise is independent, and `count`
 * if it is all the same, as on two channels from one head. It is the variance of the sum of the
 * odds, over the sum of their variances.
 */
static float redundancy(const struct soft_block *soft, size_t count, const struct soft_block *total)
{
    size_t bits = (total->length + 1) * 8;
    double together = 0;
    double apart = 0;

    for (size_t c = 0; c <= count; c++) {
        const float *odds = c < count ? soft[c].odds : total->odds;
        double sum = 0;
        double squares = 0;

        for (size_t bit = 0; bit < bits; bit++) {
            sum += total->odds[bit] > 0 ? odds[bit] : -odds[bit];
            squares += odds[bit] * odds[bit];
        }
        *(c < count ? &apart : &together) += squares - sum * sum / (double)bits;
    }
    return apart > 1 ? (float)MIN(MAX(together / apart, 1), (double)count) : 1;
}

static void add_up(const struct soft_block *soft, size_t count, struct reading *v)
{
    struct soft_block total = {.length = soft->length};

    for (size_t c = 0; c < count; c++)
        for (size_t bit = 0; bit < COUNT(total.odds); bit++)
            total.odds[bit] += soft[c].odds[bit];

    float times = redundancy(soft, count, &total);
    for (size_t bit = 0; bit < COUNT(total.odds); bit++)
        total.odds[bit] /= times;
    trust_read(&total, v);
    if (v->mark == MARK_GOOD)
        v->mark = MARK_MERGED;
}

static bool is_better(const struct reading *a, const struct reading *b)
{
    return a->mark != b->mark ? a->mark < b->mark : a->risk < b->risk / 2;
}

static void judge_alone(const struct copy *c, const struct soft_block *soft, struct reading *v)
{
    trust_read(soft, v);

    /* It has lost bytes and runs into the next block, so if it adds up, that is luck. */
    if (!c->block->good && (v->mark == MARK_GOOD || (slip_of(c) && v->risk > 0.5F)))
        v->mark = slip_of(c) && v->mark == MARK_GOOD && heard_is_sound(c->heard) ? MARK_DOUBTFUL
                                                                                 : MARK_BAD;
}

const struct copy *copy_merge(const struct copy *copies, size_t count, struct reading *v)
{
    struct soft_block *soft = allocate(count * sizeof *soft);
    const struct copy *best = copies;
    size_t alike = 0;
    struct reading other;

    for (const struct copy *c = copies; c < copies + count; c++) {
        soften(c, &soft[alike]);
        judge_alone(c, &soft[alike], &other);
        if (c == copies || is_better(&other, v)) {
            *v = other;
            best = c;
        }
        /* Bytes that have slipped do not show where, and would spoil the rest. */
        alike +=
            c->block->length == copies->block->length && (heard_is_sound(c->heard) || !slip_of(c));
    }
    if (alike > 1 && best->block->length == soft->length) {
        add_up(soft, alike, &other);

        bool overrules =
            other.mark == MARK_MERGED && memcmp(other.bytes, v->bytes, soft->length) != 0;
        if (overrules || (v->mark != MARK_GOOD && other.risk <= v->risk))
            *v = other;
    }
    free(soft);
    return best;
}

#include "formats/tape/shape.h"

#include <stdlib.h>
#include <string.h>

#include "formats/tape/cas.h"

enum {
    LENGTH = CAS_MARK + 2, /* places in a header */
    NUMBER,
    SUM,
    MOST_SHIFT = 2, /* bytes by which a header may be out of its place */
};

/* Odds against a change, as heard_cost gives them. */
static const float FAINT = 9;      /* that is made to a byte on little other evidence */
static const float PLAUSIBLE = 50; /* that is made to a header which is expected and is broken */

struct header {
    uint8_t byte[CAS_HEADER];
};

static struct header header_of(unsigned address, unsigned length, unsigned number)
{
    struct header header = {{0xFF, 0xFF, 0xFF, 0xFF, (uint8_t)address, (uint8_t)(address >> 8),
                             (uint8_t)length, (uint8_t)number}};

    header.byte[SUM] = byte_sum(header.byte + CAS_MARK, 4);
    return header;
}

static float cost_of(const struct heard *h, size_t at, const struct header *header)
{
    float cost = 0;

    for (size_t i = 0; i < CAS_HEADER; i++)
        cost += heard_cost(h, at + i, header->byte[i]);
    return cost;
}

static bool is_header(const struct heard *h, size_t at)
{
    const uint8_t *byte = h->bytes.data + at;

    return memcmp(byte, "\xFF\xFF\xFF\xFF", CAS_MARK) == 0 &&
           byte_sum(byte + CAS_MARK, 4) == byte[SUM];
}

static void put_header(struct heard *h, size_t at, const struct header *header)
{
    for (size_t i = 0; i < CAS_HEADER; i++)
        heard_set(h, at + i, header->byte[i]);
}

/* Up to `count` bytes before `at`, for as long as they could be zeros. */
static void clear_before(struct heard *h, size_t at, size_t count)
{
    for (; count > 0 && at > 0 && heard_cost(h, at - 1, 0) < HEARD_CERTAIN; count--)
        heard_set(h, --at, 0);
}

/* Is there a header here, after a gap, if a faint bit or two are changed? Then they are. */
static bool find_header(struct heard *h, size_t at)
{
    uint8_t *byte = h->bytes.data + at;
    float cost = 0;

    if (at > 0 && byte[-1] == 0 && is_header(h, at))
        return true;
    for (size_t i = 0; i < 2 * CAS_MARK && cost < FAINT; i++)
        cost += at < CAS_MARK ? FAINT : heard_cost(h, at - CAS_MARK + i, i < CAS_MARK ? 0 : 0xFF);
    if (cost >= FAINT || byte_sum(byte + CAS_MARK, 4) != byte[SUM] ||
        heard_weakest(h, at + SUM) < 1)
        return false;
    memset(byte, 0xFF, CAS_MARK);
    return true;
}

/* Only the last block's length is not known, and its header's sum says that a second time. */
static float best_header(const struct heard *h, size_t at, unsigned address, unsigned number,
                         struct header *best)
{
    *best = header_of(address, 0, number);

    float least = cost_of(h, at, best);
    float next = PLAUSIBLE;
    for (unsigned length = 1; number == 0 && length < CAS_BLOCK; length++) {
        struct header header = header_of(address, length, number);
        float cost = cost_of(h, at, &header);

        next = MIN(next, MAX(cost, least));
        if (cost < least) {
            least = cost;
            *best = header;
        }
    }
    return number > 0 || next - least > FAINT / 2 ? least : PLAUSIBLE;
}

/* How sure it is that there is any mark here: a dropout would agree with every header. */
static float weight_of_mark(const struct heard *h, size_t at)
{
    float weight = 0;

    for (size_t i = 0; i < CAS_MARK; i++)
        weight += heard_cost(h, at + i, 0);
    return weight;
}

/*
 * Restore the header that is one block after that at `*at`, or with a `step` of -1 one before, and
 * move there. A later block is known to exist, but an earlier one has to show itself.
 */
static bool restore_neighbour(struct heard *h, size_t *at, int step)
{
    const uint8_t *known = h->bytes.data + *at;
    unsigned address = get_word(known + CAS_MARK) + (unsigned)(step * CAS_BLOCK);
    int number = known[NUMBER] - step;

    if (number < 0 || number >= CAS_BLOCK || (step > 0 && known[LENGTH] != 0))
        return false;
    for (int i = 0; i <= 2 * MOST_SHIFT; i++) {
        int shift = i % 2 ? -(i + 1) / 2 : i / 2;
        int64_t place = (int64_t)*at + step * CAS_PITCH + shift;
        struct header header;

        if (place < 0 || (size_t)place + CAS_HEADER > h->bytes.size)
            continue;

        size_t to = (size_t)place;
        float cost = best_header(h, to, address, (unsigned)number, &header);
        bool shows = weight_of_mark(h, to) > 2 * PLAUSIBLE + cost;
        if (cost < (is_header(h, to) ? FAINT : PLAUSIBLE) && (shows || (step > 0 && shift == 0))) {
            put_header(h, to, &header);
            clear_before(h, step > 0 ? to : *at, (size_t)(CAS_GAP - abs(shift)));
            *at = to;
            return true;
        }
    }
    return false;
}

/* Far more zeros than a gap has, and heard well enough to be no dropout. */
static bool follows_leader(const struct heard *h, size_t at)
{
    size_t zeros = 0;

    for (size_t i = 1; i <= MIN(at, CAS_LEADER); i++)
        zeros += h->bytes.data[at - i] == 0 && heard_cost(h, at - i, 0xFF) > PLAUSIBLE;
    return zeros > CAS_LEADER * 3 / 4;
}

void shape_restore(struct heard *h)
{
    size_t done = 0;

    for (size_t at = 0; heard_is_sound(h) && at + CAS_HEADER <= h->bytes.size; at++) {
        size_t first = at;

        if (!find_header(h, at))
            continue;
        while (first >= done + CAS_PITCH + MOST_SHIFT && restore_neighbour(h, &first, -1))
            continue;
        if (follows_leader(h, first))
            clear_before(h, first, MIN(first - done, CAS_LEADER + 1));
        while (restore_neighbour(h, &at, 1))
            continue;

        size_t length = h->bytes.data[at + LENGTH] ? h->bytes.data[at + LENGTH] : CAS_BLOCK;
        size_t end = at + CAS_HEADER + length + 1 + CAS_TRAILER;
        if (end <= h->bytes.size && h->bytes.data[at + NUMBER] == 0)
            clear_before(h, end, CAS_TRAILER);
        done = at + CAS_HEADER;
    }
}

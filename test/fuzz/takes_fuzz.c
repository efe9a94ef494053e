/* Two takes as the decoder might give them, with any odds, through the restoring and the merging.
 */
#include "formats/open/takes.h"
#include "formats/tape/shape.h"
#include "fuzz.h"

/* Each byte's odds are drawn from its neighbours, and now and then time jumps. */
static void hear(const uint8_t *data, size_t size, size_t take, struct hearing *h)
{
    struct heard_run when = {0, 0, 0.01F, 1, AUDIO_1200};

    *h = (struct hearing){.take = take};
    for (size_t i = 0; i < size; i++) {
        unsigned faint = data[(i + 1) % size] & data[(i * 7 + take) % size] & data[size - 1];
        float odds[8];

        for (int bit = 0; bit < 8; bit++)
            odds[bit] =
                (float)(data[i] >> bit & 1 ? 1 : -1) * (float)(faint >> bit & 1 ? i % 9 + 1 : 30);
        when.second += data[i] == 0x55 ? 1 : when.byte_seconds;
        heard_add(&h->heard, odds, when);
    }
    shape_restore(&h->heard);
    cas_scan(&h->heard.bytes, &h->cas);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct takes t = {.take = allocate(3 * sizeof *t.take), .count = 3};
    struct diag diag = {0};

    t.hearings = allocate(3 * sizeof *t.hearings);
    t.hearing_count = 3;
    hear(data, size / 2, 0, &t.hearings[0]);
    hear(data + size / 2, size - size / 2, 1, &t.hearings[1]);
    t.hearings[2] = (struct hearing){.heard = {.bytes = fuzz_bytes(data, size)}, .take = 2};
    cas_scan(&t.hearings[2].heard.bytes, &t.hearings[2].cas);
    takes_merge(&t, &diag);
    takes_close(&t);
    return 0;
}

/* A worn cassette, simulated: a tape's bytes as a WAV file with white noise, wow and dropouts. */
#ifndef TEST_UNIT_WEAR_H
#define TEST_UNIT_WEAR_H

#include "formats/open/takes.h"

struct wear { /* NOLINT(clang-analyzer-optin.performance.Padding): in the order that reads best */
    enum audio_format format;
    double snr;   /* a bit's energy over the noise's density, in dB */
    double speed; /* 1 is true */
    double wow;   /* the share by which the speed swings each way, twice a second */
    int dropouts; /* each takes 97% of the signal for 30 ms */
    int most_gap; /* sixteenths of a bit of idle tone, at random, after each byte */
    int rate;
    uint64_t seed;
};

void wear_record(const struct bytes *tape, struct wear wear, struct bytes *wav);

/* Record the tape, and add it to `t` as a take. */
bool wear_add_take(struct takes *t, const struct bytes *tape, struct wear wear, struct diag *diag);

/* Fill `data` at random, and append what W writes for it at 1000. */
void wear_make_tape(struct bytes *tape, uint8_t *data, size_t size, uint64_t seed);

/* Is the block at `index` in a file's list the same as in that `data`? */
bool wear_block_is_right(const struct takes *t, size_t file, size_t index, const uint8_t *data,
                         size_t size);

#endif

/* The MSM5832 clock: thirteen BCD digits, from the units of seconds to the tens of years. */
#ifndef CHIPS_MSM5832_H
#define CHIPS_MSM5832_H

#include <stdint.h>
#include <time.h>

enum {
    MSM5832_DIGITS = 13
};

struct msm5832 {
    uint8_t digit[MSM5832_DIGITS];
};

/* In its 24-hour mode, with Sunday as day 0. */
void msm5832_set(struct msm5832 *c, const struct tm *date);

uint8_t msm5832_read(const struct msm5832 *c, unsigned address);

/* Whatever is written to the seconds makes them 0. */
void msm5832_write(struct msm5832 *c, unsigned address, uint8_t value);

void msm5832_advance(struct msm5832 *c, uint64_t seconds);

#endif

#include "chips/msm5832.h"

#include <stdbool.h>

/* Each but the weekday has its tens in the next digit. */
enum {
    SECONDS = 0,
    MINUTES = 2,
    HOURS = 4,
    WEEKDAY = 6,
    DAY = 7,
    MONTH = 9,
    YEAR = 11,
};

/* Among the tens of hours, and of days. */
enum {
    PM = 0x04,
    HOURS_24 = 0x08,
    LEAP = 0x04,
};

static unsigned flags_at(unsigned units)
{
    return units == HOURS ? PM | HOURS_24 : units == DAY ? LEAP : 0;
}

static unsigned get(const struct msm5832 *c, unsigned units)
{
    return (c->digit[units + 1] & ~flags_at(units)) * 10 + c->digit[units];
}

static void put(struct msm5832 *c, unsigned units, unsigned value)
{
    c->digit[units] = (uint8_t)(value % 10);
    c->digit[units + 1] = (uint8_t)((c->digit[units + 1] & flags_at(units)) | value / 10);
}

void msm5832_set(struct msm5832 *c, const struct tm *date)
{
    *c = (struct msm5832){0};
    c->digit[HOURS + 1] = HOURS_24;
    c->digit[DAY + 1] = date->tm_year % 4 == 0 && date->tm_mon < 2 ? LEAP : 0;
    c->digit[WEEKDAY] = (uint8_t)date->tm_wday;
    put(c, SECONDS, (unsigned)date->tm_sec);
    put(c, MINUTES, (unsigned)date->tm_min);
    put(c, HOURS, (unsigned)date->tm_hour);
    put(c, DAY, (unsigned)date->tm_mday);
    put(c, MONTH, (unsigned)date->tm_mon + 1);
    put(c, YEAR, (unsigned)(date->tm_year + 1900) % 100);
}

uint8_t msm5832_read(const struct msm5832 *c, unsigned address)
{
    return address < MSM5832_DIGITS ? c->digit[address] : 0x0F;
}

void msm5832_write(struct msm5832 *c, unsigned address, uint8_t value)
{
    static const uint8_t widths[MSM5832_DIGITS] = {0, 0, 15, 7, 15, 15, 7, 15, 7, 15, 1, 15, 15};

    if (address < MSM5832_DIGITS)
        c->digit[address] = value & widths[address];
}

/* The chip knows a leap year only by its flag, which goes when February has ended. */
static void next_day(struct msm5832 *c)
{
    static const uint8_t days[] = {31, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    unsigned month = get(c, MONTH) % sizeof days;
    bool leaps = month == 2 && (c->digit[DAY + 1] & LEAP);
    bool ends_month = get(c, DAY) >= days[month] + (unsigned)leaps;

    c->digit[WEEKDAY] = (uint8_t)((c->digit[WEEKDAY] + 1) % 7);
    put(c, DAY, ends_month ? 1 : get(c, DAY) + 1);
    if (!ends_month)
        return;
    c->digit[DAY + 1] &= (uint8_t) ~(leaps ? LEAP : 0);
    put(c, MONTH, month % 12 + 1);
    put(c, YEAR, (get(c, YEAR) + (month == 12)) % 100);
}

void msm5832_advance(struct msm5832 *c, uint64_t seconds)
{
    bool by_24 = c->digit[HOURS + 1] & HOURS_24;
    unsigned hour =
        by_24 ? get(c, HOURS) : get(c, HOURS) % 12 + (c->digit[HOURS + 1] & PM ? 12 : 0);
    uint64_t time = (hour * 60 + get(c, MINUTES)) * 60 + get(c, SECONDS) + seconds;

    if (seconds == 0)
        return;
    for (uint64_t days = time / 3600 / 24 % 36525; days > 0; days--)
        next_day(c);
    hour = (unsigned)(time / 3600 % 24);
    c->digit[HOURS + 1] = by_24 ? HOURS_24 : hour >= 12 ? PM : 0;
    put(c, HOURS, by_24 ? hour : (hour + 11) % 12 + 1);
    put(c, MINUTES, (unsigned)(time / 60 % 60));
    put(c, SECONDS, (unsigned)(time % 60));
}

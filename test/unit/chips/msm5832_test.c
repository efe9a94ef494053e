#include "chips/msm5832.h"
#include "suite.h"

static struct msm5832 chip_at(time_t when)
{
    struct msm5832 chip;

    msm5832_set(&chip, gmtime(&when));
    return chip;
}

/* It has to be told of each leap year, so the jumps stay short of 1984. */
START_TEST(it_counts_as_the_calendar_does)
{
    uint64_t seed = 1;
    time_t when = 315532800; /* the start of 1980 */
    struct msm5832 chip = chip_at(when);

    for (int i = 0; i < 400; i++) {
        uint32_t seconds = next_random(&seed) % 500000;

        msm5832_advance(&chip, seconds);
        when += seconds;
        ck_assert_mem_eq(chip.digit, chip_at(when).digit, MSM5832_DIGITS);
    }
}
END_TEST

START_TEST(a_12_hour_day_goes_from_11_am_to_12_pm)
{
    struct msm5832 chip = chip_at(12 * 3600 - 1);

    msm5832_write(&chip, 5, 1);
    msm5832_advance(&chip, 1);
    ck_assert_uint_eq(msm5832_read(&chip, 5), 0x04 | 1);
    ck_assert_uint_eq(msm5832_read(&chip, 4), 2);
}
END_TEST

START_TEST(any_write_clears_the_seconds)
{
    struct msm5832 chip = chip_at(59);

    msm5832_write(&chip, 0, 5);
    ck_assert_uint_eq(msm5832_read(&chip, 0), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_counts_as_the_calendar_does);
    tcase_add_test(tests, a_12_hour_day_goes_from_11_am_to_12_pm);
    tcase_add_test(tests, any_write_clears_the_seconds);
}

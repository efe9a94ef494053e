#include "chips/keyboard.h"
#include "suite.h"

START_TEST(a_rising_clock_counts_round_the_drive_lines)
{
    struct keyboard k = {.down = (uint64_t)1 << KEY_AT(3, 6)};

    for (int line = 0; line < 16; line++) {
        ck_assert_uint_eq(keyboard_read(&k), line % 8 == 3 ? 0xBF : 0xFF);
        keyboard_control(&k, true, false);
        keyboard_control(&k, true, false);
        keyboard_control(&k, false, false);
    }
}
END_TEST

START_TEST(reset_is_a_level_that_overrides_the_clock)
{
    struct keyboard k = {.drive = 5};

    keyboard_control(&k, false, true);
    keyboard_control(&k, true, true);
    keyboard_control(&k, true, false);
    ck_assert_uint_eq(k.drive, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_rising_clock_counts_round_the_drive_lines);
    tcase_add_test(tests, reset_is_a_level_that_overrides_the_clock);
}

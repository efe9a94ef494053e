#include "chips/single_step.h"
#include "suite.h"

START_TEST(it_fires_once_in_the_fourth_m1_cycle)
{
    struct single_step s = {0};

    single_step_set(&s, true, 100);
    ck_assert(!single_step_fires(&s, 103));
    ck_assert(single_step_fires(&s, 104));
    single_step_set(&s, true, 105);
    ck_assert(!single_step_fires(&s, 200));
}
END_TEST

START_TEST(a_low_level_clears_the_count)
{
    struct single_step s = {0};

    single_step_set(&s, true, 100);
    single_step_set(&s, false, 102);
    ck_assert(!single_step_fires(&s, 104));
    single_step_set(&s, true, 104);
    ck_assert(!single_step_fires(&s, 107));
    ck_assert(single_step_fires(&s, 109)); /* a prefixed instruction ends late */
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_fires_once_in_the_fourth_m1_cycle);
    tcase_add_test(tests, a_low_level_clears_the_count);
}

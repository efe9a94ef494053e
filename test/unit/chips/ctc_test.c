#include "chips/ctc.h"
#include "suite.h"

enum {
    LOAD = CTC_CONTROL_WORD | CTC_RESET | CTC_CONSTANT_FOLLOWS
};

static struct ctc ctc;

static void program(unsigned channel, uint8_t control, uint8_t constant, uint64_t now)
{
    ctc_advance(&ctc, now);
    ctc_write(&ctc, channel, control, now);
    ctc_write(&ctc, channel, constant, now);
}

static uint8_t count_at(unsigned channel, uint64_t now)
{
    ctc_advance(&ctc, now);
    return ctc_read(&ctc, channel, now);
}

START_TEST(a_timer_counts_down_and_interrupts_at_zero)
{
    ctc_write(&ctc, 0, 0x48, 0);
    program(2, LOAD | CTC_INTERRUPT, 10, 1000);
    ck_assert_uint_eq(ctc_next_event(&ctc), 1160);
    ck_assert_uint_eq(count_at(2, 1016), 9);
    ck_assert_uint_eq(count_at(2, 1159), 1);
    ck_assert(!ctc.channel[2].irq.pending);
    ck_assert_uint_eq(count_at(2, 1160), 10);
    ck_assert(ctc.channel[2].irq.pending);
    ck_assert_uint_eq(ctc.channel[2].irq.vector, 0x4C);
}
END_TEST

START_TEST(a_constant_of_0_is_256)
{
    program(0, LOAD | CTC_INTERRUPT | CTC_PRESCALE_256, 0, 0);
    ck_assert_uint_eq(ctc_next_event(&ctc), 65536);
}
END_TEST

START_TEST(a_new_constant_waits_for_zero_unless_there_is_a_reset)
{
    program(0, LOAD | CTC_INTERRUPT, 10, 0);
    program(0, (LOAD ^ CTC_RESET) | CTC_INTERRUPT, 100, 50);
    ck_assert_uint_eq(ctc_next_event(&ctc), 160);
    ck_assert_uint_eq(count_at(0, 160), 100);
    ctc_write(&ctc, 0, CTC_CONTROL_WORD | CTC_RESET, 192);
    ck_assert_uint_eq(count_at(0, 99999), 98);
    ck_assert(!ctc.channel[0].irq.pending);
}
END_TEST

START_TEST(a_channel_counts_the_zeros_of_the_one_before)
{
    program(1, LOAD | CTC_COUNTER, 7, 0);
    program(0, LOAD, 10, 0);
    ck_assert_uint_eq(ctc_next_event(&ctc), UINT64_MAX); /* nothing would show */
    ck_assert_uint_eq(count_at(1, 160 * 1000), 7 - 1000 % 7);
    program(2, LOAD | CTC_COUNTER | CTC_INTERRUPT, 1, 160 * 1000);
    ck_assert_uint_eq(ctc_next_event(&ctc), 160 * 1001);
    ctc_advance(&ctc, 160 * 1001);
    ck_assert(ctc.channel[2].irq.pending);
}
END_TEST

START_TEST(a_triggered_timer_starts_at_the_pulse)
{
    program(1, LOAD | CTC_TRIGGERED, 200, 0);
    ck_assert_uint_eq(count_at(1, 5000), 200);
    program(0, LOAD, 100, 5000);
    ck_assert_uint_eq(count_at(1, 6600 + 3 * 16), 197);
}
END_TEST

START_TEST(a_change_of_edge_starts_a_timer_and_a_change_of_prescaler_does_not)
{
    uint8_t control = CTC_CONTROL_WORD | CTC_TRIGGERED;

    program(0, LOAD | CTC_TRIGGERED | CTC_PRESCALE_256, 200, 0);
    ctc_write(&ctc, 0, control, 0);
    ck_assert_uint_eq(count_at(0, 5000), 200);
    ctc_write(&ctc, 0, control | CTC_RISING_EDGE, 5000);
    ck_assert_uint_eq(count_at(0, 5000 + 3 * 16), 197);
    ctc_write(&ctc, 0, control, 5000 + 3 * 16);
    ck_assert_uint_eq(count_at(0, 5000 + 4 * 16), 196);
}
END_TEST

START_TEST(a_change_of_edge_is_counted_and_its_zero_passed_on)
{
    uint8_t control = CTC_CONTROL_WORD | CTC_COUNTER | CTC_INTERRUPT;

    program(1, LOAD | control, 2, 0);
    program(2, LOAD | CTC_COUNTER | CTC_RISING_EDGE, 9, 0);
    ctc_write(&ctc, 1, control | CTC_RISING_EDGE, 0);
    ctc_write(&ctc, 1, control | CTC_RISING_EDGE, 0);
    ck_assert(count_at(1, 0) == 1 && !ctc.channel[1].irq.pending);
    ctc_write(&ctc, 1, control, 0);
    ck_assert(count_at(1, 0) == 2 && ctc.channel[1].irq.pending);
    ck_assert_uint_eq(count_at(2, 0), 8);
    ctc_write(&ctc, 1, control | CTC_RISING_EDGE | CTC_RESET, 0);
    ck_assert_uint_eq(count_at(1, 0), 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_change_of_edge_starts_a_timer_and_a_change_of_prescaler_does_not);
    tcase_add_test(tests, a_change_of_edge_is_counted_and_its_zero_passed_on);
    tcase_add_test(tests, a_timer_counts_down_and_interrupts_at_zero);
    tcase_add_test(tests, a_constant_of_0_is_256);
    tcase_add_test(tests, a_new_constant_waits_for_zero_unless_there_is_a_reset);
    tcase_add_test(tests, a_channel_counts_the_zeros_of_the_one_before);
    tcase_add_test(tests, a_triggered_timer_starts_at_the_pulse);
}

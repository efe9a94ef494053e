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

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_timer_counts_down_and_interrupts_at_zero);
    tcase_add_test(tests, a_constant_of_0_is_256);
    tcase_add_test(tests, a_new_constant_waits_for_zero_unless_there_is_a_reset);
    tcase_add_test(tests, a_channel_counts_the_zeros_of_the_one_before);
    tcase_add_test(tests, a_triggered_timer_starts_at_the_pulse);
}

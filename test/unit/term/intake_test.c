/* The bound on type-ahead, on a clock of the test's own. */
#include "suite.h"
#include "term/intake.h"

static struct intake intake;

static void read_keys(size_t before, size_t after, bool paused, int64_t now)
{
    intake_before_read(&intake, before, paused, now);
    intake_after_read(&intake, after, paused);
}

static enum intake_state state_at(size_t count, bool paused, int64_t now)
{
    intake_update(&intake, count, paused, now);
    return intake.state;
}

START_TEST(a_slow_guest_holds_the_writer_back_for_as_long_as_it_takes)
{
    int64_t now = 0;

    read_keys(0, INTAKE_LIMIT, false, now);
    ck_assert_int_eq(intake.state, INTAKE_OPEN);
    read_keys(INTAKE_LIMIT, INTAKE_LIMIT + 100, false, now);
    for (size_t over = 100; over > 0; over--) {
        ck_assert_int_eq(state_at(INTAKE_LIMIT + over, false, now), INTAKE_HELD);
        now += INTAKE_PATIENCE - 1;
    }
    ck_assert_int_eq(state_at(INTAKE_LIMIT, false, now), INTAKE_OPEN);
}
END_TEST

START_TEST(a_deaf_guest_makes_it_spill_until_the_terminal_is_silent)
{
    size_t full = INTAKE_LIMIT + 100;
    int64_t now = INTAKE_PATIENCE;

    read_keys(0, full, false, 0);
    ck_assert_int_eq(intake_update(&intake, full, false, 1), now);
    ck_assert_int_eq(state_at(full, false, now), INTAKE_SPILLING);
    ck_assert(intake_has_room(&intake, full));
    ck_assert(!intake_has_room(&intake, INTAKE_LIMIT + INTAKE_RESERVE));
    read_keys(full, full, false, now += INTAKE_SILENCE - 1);
    ck_assert_int_eq(state_at(full, false, now + 1), INTAKE_SPILLING);
    ck_assert_int_eq(state_at(full, false, now += INTAKE_SILENCE), INTAKE_OPEN);

    /* There is no second wait, and the prompt can be used. */
    read_keys(full, full, false, now);
    ck_assert_int_eq(intake.state, INTAKE_SPILLING);
    ck_assert_int_eq(state_at(full, true, now += INTAKE_SILENCE), INTAKE_OPEN);
    read_keys(full, full, true, now + 5 * INTAKE_PATIENCE);
    ck_assert_int_eq(intake.state, INTAKE_OPEN);
}
END_TEST

START_TEST(text_for_the_guest_is_not_let_through_to_a_breakpoints_prompt)
{
    read_keys(0, INTAKE_LIMIT + 1, _i, 0);
    ck_assert_int_eq(state_at(0, true, 1), _i ? INTAKE_OPEN : INTAKE_HELD);
    ck_assert_int_eq(state_at(0, true, 1 + INTAKE_PATIENCE), _i ? INTAKE_OPEN : INTAKE_SPILLING);
}
END_TEST

START_TEST(a_queue_from_a_snapshot_shuts_nobody_out_and_does_not_grow)
{
    size_t many = 3 * INTAKE_LIMIT;

    read_keys(many, many, false, 0);
    ck_assert_int_eq(intake.state, INTAKE_OPEN);
    read_keys(many, many + 1, false, 0);
    ck_assert_int_eq(state_at(many + 1, false, 1), INTAKE_HELD);
    ck_assert_int_eq(state_at(many, false, 2), INTAKE_OPEN);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_slow_guest_holds_the_writer_back_for_as_long_as_it_takes);
    tcase_add_test(tests, a_deaf_guest_makes_it_spill_until_the_terminal_is_silent);
    tcase_add_loop_test(tests, text_for_the_guest_is_not_let_through_to_a_breakpoints_prompt, 0, 2);
    tcase_add_test(tests, a_queue_from_a_snapshot_shuts_nobody_out_and_does_not_grow);
}

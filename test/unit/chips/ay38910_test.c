#include "chips/ay38910.h"
#include "suite.h"

static struct ay38910 ay;

static void set(uint8_t address, uint8_t value)
{
    ay.address = address;
    ay_write(&ay, value, 0);
}

START_TEST(a_register_keeps_only_its_own_bits)
{
    set(1, 0xFF);
    ck_assert_uint_eq(ay_read(&ay), 0x0F);
    set(8, 0xFF);
    ck_assert_uint_eq(ay_read(&ay), 0x1F);
    set(0x11, 0x03);
    ck_assert_uint_eq(ay_read(&ay), 0xFF);
    ck_assert_uint_eq(ay.registers[1], 0x0F);
}
END_TEST

/* The datasheet's figure: three cycles of each shape, as falling, rising, low or high. */
static const char *const shapes[16] = {"\\__", "\\__", "\\__",   "\\__", "/__",   "/__",
                                       "/__",  "/__",  "\\\\\\", "\\__", "\\/\\", "\\--",
                                       "///",  "/--",  "/\\/",   "/__"};

START_TEST(each_envelope_has_its_shape)
{
    struct ay_counters counters = {0};
    char drawn[4] = "";

    set(7, 0x3F);
    set(8, 0x10);
    set(11, 1);
    set(AY_ENVELOPE_SHAPE, (uint8_t)_i);
    for (int cycle = 0; cycle < 3; cycle++) {
        int level[32];

        for (int tick = 0; tick < 32; tick++) {
            ay_run(&ay, &counters, 1);
            level[tick] = ay_level(&ay, &counters);
        }
        drawn[cycle] = level[0] < level[30]   ? '/'
                       : level[0] > level[30] ? '\\'
                       : level[0]             ? '-'
                                              : '_';
    }
    ck_assert_str_eq(drawn, shapes[_i]);
}
END_TEST

START_TEST(the_noise_repeats_after_all_of_17_bits)
{
    struct ay_counters counters = {0};
    unsigned shifts = 0;

    do {
        ay_run(&ay, &counters, 1);
        ay_run(&ay, &counters, 1);
    } while (++shifts < 1U << 18 && counters.noise != 0);
    ck_assert_uint_eq(shifts, (1U << 17) - 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_register_keeps_only_its_own_bits);
    tcase_add_loop_test(tests, each_envelope_has_its_shape, 0, 16);
    tcase_add_test(tests, the_noise_repeats_after_all_of_17_bits);
}

#include "chips/sd.h"
#include "medium_rig.h"
#include "suite.h"

static struct rig_medium medium;
static struct sd sd;

static void start(void)
{
    rig_medium_init(&medium);
    sd = (struct sd){.medium = &medium.medium};
}

static void write_block(uint8_t block)
{
    sd_write(&sd, SD_LBA0, block);
    sd_write(&sd, SD_STATUS, 1);
    sd_write(&sd, SD_LBA0, 0); /* too late to matter */
    for (int i = 0; i < SD_BLOCK; i++) {
        ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0xA0);
        ck_assert_uint_eq(medium.writes, 0);
        sd_write(&sd, SD_DATA, 0xEE);
    }
}

START_TEST(a_read_is_busy_until_its_last_byte_and_the_address_stays)
{
    sd_write(&sd, SD_LBA0, 7);
    for (int again = 0; again < 2; again++) {
        ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0x80);
        sd_write(&sd, SD_STATUS, 0);
        for (int i = 0; i < SD_BLOCK; i++) {
            ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0xE0);
            ck_assert_uint_eq(sd_read(&sd, SD_DATA), 7);
        }
    }
    ck_assert_uint_eq(sd_read(&sd, SD_LBA0), 0);
}
END_TEST

START_TEST(a_block_is_stored_before_the_controller_is_idle)
{
    write_block(9);
    ck_assert_uint_eq(medium.data[9][SD_BLOCK - 1], 0xEE);
    ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0x80);
}
END_TEST

START_TEST(only_0_and_1_are_commands)
{
    sd_write(&sd, SD_STATUS, 2);
    sd_write(&sd, SD_STATUS, 0x81);
    ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0x80);
}
END_TEST

START_TEST(a_protected_card_is_unchanged)
{
    medium.medium.write_protected = true;
    write_block(9);
    ck_assert_int_eq(medium.refusal, REFUSED_PROTECTED);
    ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0x80);
}
END_TEST

START_TEST(a_write_that_is_lost_is_never_called_done)
{
    medium.broken = _i;
    write_block(_i ? 9 : RIG_SECTORS);
    ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0x90);
    sd_reset(&sd);
    ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0x80);
}
END_TEST

START_TEST(an_empty_slot_is_always_initialising)
{
    sd.medium = NULL;
    sd_write(&sd, SD_STATUS, 0);
    ck_assert_uint_eq(sd_read(&sd, SD_STATUS), 0x90);
    ck_assert(sd_is_active(&sd));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, start, NULL);
    tcase_add_test(tests, a_read_is_busy_until_its_last_byte_and_the_address_stays);
    tcase_add_test(tests, a_block_is_stored_before_the_controller_is_idle);
    tcase_add_test(tests, only_0_and_1_are_commands);
    tcase_add_test(tests, a_protected_card_is_unchanged);
    tcase_add_loop_test(tests, a_write_that_is_lost_is_never_called_done, 0, 2);
    tcase_add_test(tests, an_empty_slot_is_always_initialising);
}

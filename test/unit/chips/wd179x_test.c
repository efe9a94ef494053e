#include <string.h>

#include "base/bytes.h"
#include "chips/wd179x.h"
#include "medium_rig.h"
#include "suite.h"

enum {
    MILLISECOND = 4000
};

static struct rig_medium disk;
static struct wd179x fdc;
static uint64_t now;
static struct bytes data;

static void start(void)
{
    rig_medium_init(&disk);
    wd179x_init(&fdc, 1000 * MILLISECOND, true);
    wd179x_insert(&fdc, 0, &disk.medium);
    wd179x_select(&fdc, 0);
    now = 50 * MILLISECOND;
}

static void out(unsigned reg, uint8_t value)
{
    wd179x_write(&fdc, reg, value, now);
}

static uint8_t in(unsigned reg)
{
    return wd179x_read(&fdc, reg, now);
}

static void pass(uint64_t t_states)
{
    wd179x_advance(&fdc, now += t_states);
}

/* Serve DRQ from `data` or into it, as a driver does. Returns the final status. */
static uint8_t command(uint8_t code)
{
    bool writes = (code & 0xE0) == 0xA0 || code >= 0xF0;

    out(WD_STATUS, code);
    for (size_t sent = 0; !fdc.intrq; pass(100)) {
        if (wd179x_drq(&fdc) && writes)
            out(WD_DATA, sent < data.size ? data.data[sent++] : 0x4E);
        else if (wd179x_drq(&fdc))
            bytes_push(&data, in(WD_DATA));
    }
    return in(WD_STATUS);
}

static void seek(uint8_t track)
{
    out(WD_DATA, track);
    command(0x18);
}

static void repeat(uint8_t byte, size_t count)
{
    while (count-- > 0)
        bytes_push(&data, byte);
}

START_TEST(seeks_show_busy_and_then_interrupt)
{
    out(WD_STATUS, 0x5B);
    ck_assert(in(WD_STATUS)&WD_BUSY);
    pass(10 * MILLISECOND);
    ck_assert(fdc.intrq);
    ck_assert_uint_eq(in(WD_STATUS), WD_HEAD_LOADED);
    ck_assert(!fdc.intrq);
    command(0x30);
    ck_assert_uint_eq(in(WD_TRACK), 2);
    command(0x60);
    ck_assert(in(WD_TRACK) == 2 && fdc.drive[0].cylinder == 1);
    ck_assert_uint_eq(command(0x00), WD_TRACK_0);
}
END_TEST

START_TEST(each_drive_has_its_own_head)
{
    seek(5);
    wd179x_select(&fdc, 1);
    ck_assert_uint_eq(command(0x00), WD_TRACK_0 | WD_NOT_READY);
    ck_assert_uint_eq(command(0x88), WD_NOT_READY);
    wd179x_select(&fdc, 0);
    ck_assert_uint_eq(command(0x88), WD_NOT_FOUND);
    out(WD_DATA, 0);
    ck_assert(command(0x14) & WD_NOT_FOUND);
    out(WD_TRACK, 5);
    ck_assert_uint_eq(command(0x88), 0);
}
END_TEST

START_TEST(the_index_pulse_comes_once_a_revolution)
{
    int pulses = 0;

    for (int ms = 0; ms < 1000; ms++) {
        bool before = in(WD_STATUS)&WD_INDEX;

        pass(MILLISECOND);
        pulses += !before && (in(WD_STATUS)&WD_INDEX);
    }
    ck_assert_int_eq(pulses, 5);
}
END_TEST

START_TEST(a_2797_takes_the_side_from_the_command_and_a_1793_does_not)
{
    fdc.selects_side = _i;
    seek(3);
    out(WD_SECTOR, 4);
    ck_assert_uint_eq(command(_i ? 0x8A : 0x88), 0);
    ck_assert_uint_eq(data.size, RIG_SECTOR_SIZE);
    ck_assert_uint_eq(data.data[0], _i ? 73 : 63);
}
END_TEST

START_TEST(several_sectors_go_on_to_the_end_of_the_track)
{
    out(WD_SECTOR, 9);
    ck_assert_uint_eq(command(0x98), WD_NOT_FOUND);
    ck_assert_uint_eq(data.size, 2 * RIG_SECTOR_SIZE);
}
END_TEST

START_TEST(the_wrong_density_finds_nothing)
{
    fdc.single_density = true;
    ck_assert_uint_eq(command(0x88), WD_NOT_FOUND);
    ck_assert_uint_eq(command(0xC0), WD_NOT_FOUND);
}
END_TEST

START_TEST(a_sector_is_written_once_and_a_stray_byte_after_it_is_harmless)
{
    repeat(0xAB, RIG_SECTOR_SIZE);
    ck_assert_uint_eq(command(0xA8), 0);
    out(WD_DATA, 0);
    ck_assert_mem_eq(disk.data[0], data.data, RIG_SECTOR_SIZE);
    ck_assert_uint_eq(disk.writes, 1);
}
END_TEST

START_TEST(protection_and_host_errors_reach_the_guest)
{
    disk.broken = true;
    ck_assert_uint_eq(command(0xA8), WD_WRITE_FAULT | WD_CRC_ERROR);
    ck_assert_uint_eq(command(0x88), WD_CRC_ERROR);
    disk.medium.write_protected = true;
    ck_assert_uint_eq(command(0xA8), WD_WRITE_PROTECT);
    ck_assert_uint_eq(command(0xF0), WD_WRITE_PROTECT);
    ck_assert(command(0x00) & WD_WRITE_PROTECT);
    ck_assert_int_eq(disk.refusal, REFUSED_PROTECTED);
}
END_TEST

START_TEST(half_a_sector_is_never_written)
{
    out(WD_STATUS, 0xA8);
    pass(2 * MILLISECOND);
    out(WD_DATA, 1);
    if (_i == 1)
        out(WD_STATUS, 0xD0);
    if (_i == 2)
        wd179x_insert(&fdc, 0, &disk.medium);
    pass(150 * MILLISECOND);
    ck_assert_uint_eq(in(WD_STATUS), _i == 0 ? WD_LOST_DATA : _i == 1 ? 0 : WD_NOT_FOUND);
    ck_assert_uint_eq(disk.writes, 0);
}
END_TEST

START_TEST(read_address_gives_an_id_and_its_crc)
{
    ck_assert_uint_eq(command(0xC0), 0);
    ck_assert_mem_eq(data.data, "\0\0\1\2\xCA\x6F", ID_SIZE); /* as on any PC disk */
    seek(7);
    out(WD_STATUS, 0xC4);
    pass(150 * MILLISECOND);
    ck_assert(fdc.intrq);
    ck_assert_uint_eq(in(WD_SECTOR), 7);
}
END_TEST

START_TEST(force_interrupt_does_so_only_when_asked)
{
    out(WD_STATUS, 0xD0);
    ck_assert(!fdc.intrq);
    out(WD_STATUS, 0xD4);
    pass(149 * MILLISECOND);
    for (int pulse = 0; pulse < 3; pulse++) {
        ck_assert(!fdc.intrq);
        pass(MILLISECOND);
        ck_assert(fdc.intrq);
        ck_assert(!(in(WD_STATUS)&WD_BUSY));
        pass(199 * MILLISECOND);
    }
    out(WD_STATUS, 0xD0);
    pass(400 * MILLISECOND);
    ck_assert(!fdc.intrq);
}
END_TEST

START_TEST(there_is_no_index_pulse_until_there_is_a_disk)
{
    wd179x_select(&fdc, 1);
    out(WD_STATUS, 0xD4);
    pass(400 * MILLISECOND);
    wd179x_select(&fdc, 0);
    ck_assert(!fdc.intrq);
    pass(200 * MILLISECOND);
    ck_assert(fdc.intrq);
}
END_TEST

START_TEST(an_immediate_interrupt_can_be_cleared_only_after_d0)
{
    out(WD_STATUS, 0xD8);
    in(WD_STATUS);
    ck_assert(fdc.intrq);
    out(WD_STATUS, 0x08);
    in(WD_STATUS);
    ck_assert(fdc.intrq);
    out(WD_STATUS, 0xD0);
    ck_assert(fdc.intrq);
    in(WD_STATUS);
    ck_assert(!fdc.intrq);
}
END_TEST

START_TEST(it_can_interrupt_when_ready_changes)
{
    out(WD_STATUS, (uint8_t)(0xD0 + _i));
    wd179x_insert(&fdc, 0, NULL);
    ck_assert_int_eq(fdc.intrq, _i >> 1);
    in(WD_STATUS);
    wd179x_insert(&fdc, 0, &disk.medium);
    ck_assert_int_eq(fdc.intrq, _i & 1);
}
END_TEST

START_TEST(a_1793_compares_the_side_if_asked)
{
    fdc.selects_side = false;
    fdc.side = (uint8_t)_i;
    ck_assert_uint_eq(command(0x82), _i ? WD_NOT_FOUND : 0);
    ck_assert_uint_eq(command(0x8A), _i ? 0 : WD_NOT_FOUND);
    ck_assert_uint_eq(command(0x80) | command(0x88), 0);
    ck_assert_uint_eq(command(_i ? 0xA2 : 0xAA), WD_NOT_FOUND);
    ck_assert_uint_eq(disk.writes, 0);
}
END_TEST

START_TEST(a_2797_without_its_l_flag_takes_a_sector_for_twice_as_long)
{
    out(WD_SECTOR, 2);
    ck_assert_uint_eq(command(0x80), WD_CRC_ERROR);
    ck_assert_uint_eq(data.size, 2 * RIG_SECTOR_SIZE);
    ck_assert_mem_eq(data.data, disk.data[1], RIG_SECTOR_SIZE);
    ck_assert_uint_eq(data.data[RIG_SECTOR_SIZE + 2], 0x4E);
    ck_assert_uint_eq(command(0xA0), WD_WRITE_FAULT | WD_CRC_ERROR);
    ck_assert_int_eq(disk.refusal, REFUSED_FORMAT);
    ck_assert_uint_eq(disk.writes, 0);
}
END_TEST

static void lay_out_track(int first_id, uint8_t size_code)
{
    for (int i = 0; i < 10; i++) {
        uint8_t id = (uint8_t)(first_id + i * 3 % 10);

        repeat(0x4E, 20);
        bytes_append(&data, (uint8_t[]){0xF5, 0xF5, 0xF5, 0xFE, 0, 0, id, size_code, 0xF7}, 9);
        repeat(0x4E, 22);
        bytes_append(&data, "\xF5\xF5\xF5\xFB", 4);
        repeat(0xE0 + id, (size_t)128 << size_code);
        bytes_push(&data, 0xF7);
    }
}

START_TEST(a_track_is_formatted_in_any_order_and_reads_back)
{
    lay_out_track(1, 2);
    ck_assert_uint_eq(command(0xF4), 0);
    for (int i = 0; i < 10; i++)
        ck_assert_uint_eq(disk.data[i][RIG_SECTOR_SIZE - 1], 0xE1 + i);
    ck_assert(!(command(0x5A) & WD_INDEX));

    command(0x00);
    bytes_truncate(&data, 0);
    ck_assert_uint_eq(command(0xE4), 0);
    ck_assert_uint_eq(data.size, 6250);
    ck_assert_mem_eq(memchr(data.data, 0xA1, data.size), "\xA1\xA1\xA1\xFE\0\0\1\2\xCA\x6F", 10);
    ck_assert_ptr_nonnull(memchr(data.data, 0xEA, data.size));
}
END_TEST

START_TEST(a_format_that_the_image_cannot_hold_changes_nothing)
{
    seek(_i == 2 ? 10 : 0);
    lay_out_track(_i != 0, _i == 1 ? 1 : 2);
    ck_assert_uint_eq(command(0xF4), WD_WRITE_FAULT);
    ck_assert_int_eq(disk.refusal, _i == 2 ? REFUSED_BEYOND_END : REFUSED_FORMAT);
    ck_assert_uint_eq(disk.writes, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, start, NULL);
    tcase_add_test(tests, seeks_show_busy_and_then_interrupt);
    tcase_add_test(tests, each_drive_has_its_own_head);
    tcase_add_test(tests, the_index_pulse_comes_once_a_revolution);
    tcase_add_loop_test(tests, a_2797_takes_the_side_from_the_command_and_a_1793_does_not, 0, 2);
    tcase_add_test(tests, several_sectors_go_on_to_the_end_of_the_track);
    tcase_add_test(tests, the_wrong_density_finds_nothing);
    tcase_add_test(tests, a_sector_is_written_once_and_a_stray_byte_after_it_is_harmless);
    tcase_add_test(tests, protection_and_host_errors_reach_the_guest);
    tcase_add_loop_test(tests, half_a_sector_is_never_written, 0, 3);
    tcase_add_test(tests, read_address_gives_an_id_and_its_crc);
    tcase_add_test(tests, force_interrupt_does_so_only_when_asked);
    tcase_add_test(tests, there_is_no_index_pulse_until_there_is_a_disk);
    tcase_add_test(tests, an_immediate_interrupt_can_be_cleared_only_after_d0);
    tcase_add_loop_test(tests, it_can_interrupt_when_ready_changes, 0, 4);
    tcase_add_loop_test(tests, a_1793_compares_the_side_if_asked, 0, 2);
    tcase_add_test(tests, a_2797_without_its_l_flag_takes_a_sector_for_twice_as_long);
    tcase_add_test(tests, a_track_is_formatted_in_any_order_and_reads_back);
    tcase_add_loop_test(tests, a_format_that_the_image_cannot_hold_changes_nothing, 0, 3);
}

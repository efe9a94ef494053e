#include "chips/mc6845.h"
#include "suite.h"

static struct mc6845 crtc;

static void set(uint8_t number, uint8_t value)
{
    mc6845_select(&crtc, number);
    mc6845_write(&crtc, value);
}

START_TEST(only_the_cursors_address_reads_back)
{
    set(MC6845_START, 0x08);
    ck_assert_uint_eq(mc6845_read(&crtc), 0);
    set(MC6845_CURSOR, 0xFF);
    ck_assert_uint_eq(mc6845_read(&crtc), 0x3F);
    set(0x20 | (MC6845_CURSOR + 1), 0x12);
    set(31, 0x55);
    ck_assert_uint_eq(mc6845_address(&crtc, MC6845_CURSOR), 0x3F12);
}
END_TEST

START_TEST(the_cursor_covers_the_rows_from_its_start_to_its_end)
{
    set(MC6845_CURSOR_START, 0x48);
    set(MC6845_CURSOR_END, 9);
    ck_assert_uint_eq(mc6845_cursor_rows(&crtc, 10), 0x300);
    set(MC6845_CURSOR_END, 1);
    ck_assert_uint_eq(mc6845_cursor_rows(&crtc, 10), 0x303);
    set(MC6845_CURSOR_START, 0x28);
    ck_assert_uint_eq(mc6845_cursor_rows(&crtc, 10), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_the_cursors_address_reads_back);
    tcase_add_test(tests, the_cursor_covers_the_rows_from_its_start_to_its_end);
}

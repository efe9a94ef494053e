#include "chips/uart.h"
#include "suite.h"

START_TEST(an_unread_byte_is_overrun)
{
    struct uart u = {0};

    uart_receive(&u, 1);
    ck_assert_uint_eq(uart_status(&u, 0), UART_DR | UART_TBRE);
    uart_receive(&u, 2);
    ck_assert_uint_eq(uart_status(&u, 0), UART_DR | UART_TBRE | UART_OE);
    ck_assert_uint_eq(uart_read(&u), 2);
    ck_assert(!(uart_status(&u, 0) & UART_DR));
}
END_TEST

START_TEST(the_transmitter_holds_one_byte_behind_the_one_it_sends)
{
    struct uart u = {0};

    uart_transmit(&u, 1000, 100);
    ck_assert(uart_status(&u, 1000) & UART_TBRE);
    uart_transmit(&u, 1010, 100);
    ck_assert(!(uart_status(&u, 1099) & UART_TBRE));
    ck_assert(uart_status(&u, 1100) & UART_TBRE);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_unread_byte_is_overrun);
    tcase_add_test(tests, the_transmitter_holds_one_byte_behind_the_one_it_sends);
}

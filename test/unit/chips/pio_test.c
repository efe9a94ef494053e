/* The PIO, and the daisy chain that it heads. */
#include "chips/pio.h"
#include "suite.h"

static struct pio pio;

static void control(enum pio_side side, const char *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pio_control(&pio, side, (uint8_t)words[i]);
}

static void start(void)
{
    pio_init(&pio);
}

START_TEST(mode_0_is_ready_until_the_strobe_takes_the_byte)
{
    control(PIO_B, "\x0F\x42\x87", 3);
    pio_write(&pio, PIO_B, 0x55);
    ck_assert_uint_eq(pio_levels(&pio, PIO_B), 0x55);
    ck_assert_uint_eq(pio_read(&pio, PIO_B), 0x55);
    ck_assert(pio.port[PIO_B].ready && !pio.port[PIO_B].irq.pending);
    pio_strobe(&pio, PIO_B);
    ck_assert(!pio.port[PIO_B].ready && pio.port[PIO_B].irq.pending);
    ck_assert_uint_eq(irq_acknowledge(&pio.port[PIO_B].irq), 0x42);
}
END_TEST

START_TEST(mode_1_latches_the_pins_at_the_strobe)
{
    pio_drive(&pio, PIO_A, 0x12);
    pio_strobe(&pio, PIO_A);
    pio_drive(&pio, PIO_A, 0x34);
    ck_assert_uint_eq(pio_peek(&pio, PIO_A), 0x12);
    ck_assert(!pio.port[PIO_A].ready);
    ck_assert_uint_eq(pio_read(&pio, PIO_A), 0x12);
    ck_assert(pio.port[PIO_A].ready && pio.port[PIO_A].irq.pending);
}
END_TEST

START_TEST(mode_2_takes_input_by_port_bs_handshake)
{
    control(PIO_A, "\x8F", 1);
    control(PIO_B, "\x8F", 1);
    ck_assert_uint_eq(pio.port[PIO_B].mode, PIO_INPUT); /* B has no such mode */
    control(PIO_B, "\xCF\xFF", 2);
    pio_write(&pio, PIO_A, 0x77);
    pio_drive(&pio, PIO_A, 0x21);
    pio_strobe(&pio, PIO_B);
    ck_assert(pio.port[PIO_B].irq.pending && !pio.port[PIO_A].irq.pending);
    ck_assert_uint_eq(pio_read(&pio, PIO_A), 0x21);
    pio_strobe(&pio, PIO_A);
    ck_assert(pio.port[PIO_A].irq.pending);
}
END_TEST

START_TEST(mode_3_merges_outputs_with_inputs)
{
    control(PIO_A, "\xCF\x0F", 2);
    pio_write(&pio, PIO_A, 0xA5);
    pio_drive(&pio, PIO_A, 0x3C);
    ck_assert_uint_eq(pio_read(&pio, PIO_A), 0xAC);
}
END_TEST

static const struct {
    uint8_t word, idle, partly, wholly;
} logic[] = {
    {0xF7, 0x00, 0x01, 0x11}, /* all high */
    {0xD7, 0xFF, 0xFE, 0xEE}, /* all low */
    {0xB7, 0x00, 0xEE, 0x10}, /* any high */
    {0x97, 0xFF, 0x11, 0xFE}, /* any low */
};

START_TEST(mode_3_interrupts_as_the_watched_pins_come_to_match)
{
    struct irq *irq = &pio.port[PIO_B].irq;

    pio_drive(&pio, PIO_B, logic[_i].idle);
    control(PIO_B, (const char[]){'\xCF', '\xFF', (char)logic[_i].word, '\xEE'}, 4);
    pio_drive(&pio, PIO_B, logic[_i].partly);
    ck_assert(!irq->pending);
    pio_drive(&pio, PIO_B, logic[_i].wholly);
    ck_assert(irq->pending && irq->enabled);
    irq_acknowledge(irq);
    pio_drive(&pio, PIO_B, logic[_i].wholly);
    ck_assert(!irq->pending);
}
END_TEST

START_TEST(a_source_in_service_holds_off_itself_and_those_below)
{
    struct irq high = {.enabled = true};
    struct irq middle = {.enabled = true, .pending = true};
    struct irq low = middle;
    struct irq *const chain[] = {&high, &middle, &low};

    irq_acknowledge(daisy_requester(chain, 3));
    middle.pending = true;
    ck_assert_ptr_null(daisy_requester(chain, 3));
    high.pending = true;
    irq_acknowledge(daisy_requester(chain, 3));
    daisy_reti(chain, 3);
    ck_assert(!high.in_service && middle.in_service);
    daisy_reti(chain, 3);
    ck_assert_ptr_eq(daisy_requester(chain, 3), &middle);
    middle.enabled = false;
    ck_assert_ptr_eq(daisy_requester(chain, 3), &low);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, start, NULL);
    tcase_add_test(tests, mode_0_is_ready_until_the_strobe_takes_the_byte);
    tcase_add_test(tests, mode_1_latches_the_pins_at_the_strobe);
    tcase_add_test(tests, mode_2_takes_input_by_port_bs_handshake);
    tcase_add_test(tests, mode_3_merges_outputs_with_inputs);
    tcase_add_loop_test(tests, mode_3_interrupts_as_the_watched_pins_come_to_match, 0, 4);
    tcase_add_test(tests, a_source_in_service_holds_off_itself_and_those_below);
}

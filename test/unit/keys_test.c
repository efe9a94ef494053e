/* A terminal's bytes, as keys. */
#include <string.h>

#include "suite.h"
#include "term/keys.h"

static struct key_decoder decoder = {.escape_delay = ESCAPE_DELAY};

static void feed(const char *text, int64_t now)
{
    keys_feed(&decoder, (const uint8_t *)text, strlen(text), now);
}

static struct key_event expect(uint32_t symbol, enum key_action action)
{
    struct key_event event;

    ck_assert(keys_next(&decoder.events, &event));
    ck_assert_uint_eq(event.symbol, symbol);
    ck_assert_int_eq(event.action, action);
    return event;
}

static const struct {
    const char *bytes;
    uint32_t symbol;
} spellings[] = {
    {"\033[A", SYM_UP},
    {"\033OB", SYM_DOWN},
    {"\033[1;5C", SYM_RIGHT},
    {"\033[3~", SYM_DELETE},
    {"\033[2~", SYM_INSERT},
    {"\033[1~", SYM_HOME},
    {"\033[7~", SYM_HOME},
    {"\033[H", SYM_HOME},
    {"\033OP", SYM_F1},
    {"\033[11~", SYM_F1},
    {"\033[[B", SYM_F2},
    {"\033[6~", SYM_PAGE_DOWN},
    {"\033[0n", SYM_STATUS_OK},
    {"\033[?0u", SYM_KITTY_FLAGS},
    {"\033[O", SYM_FOCUS_LOST},
    {"\177", '\b'},
    {"\n", '\r'},
    {"£", 0xA3},
    {"\xF0\x9F\xAC\x80", 0x1FB00},
};

START_TEST(a_key_is_the_same_however_it_is_split)
{
    for (const char *c = spellings[_i].bytes; *c; c++) {
        ck_assert_uint_eq(decoder.events.size, 0);
        feed((char[]){*c, 0}, 1000);
    }
    expect(spellings[_i].symbol, ACT_TYPED);
    ck_assert_uint_eq(decoder.events.size, 0);
    ck_assert_int_eq(keys_deadline(&decoder), INT64_MAX);
}
END_TEST

START_TEST(a_lone_escape_waits_briefly_and_a_begun_sequence_longer)
{
    feed("\033", 1000);
    ck_assert_int_eq(keys_deadline(&decoder), 1000 + ESCAPE_DELAY);
    keys_give_up(&decoder);
    expect(0x1B, ACT_TYPED);
    feed("\033[", 2000);
    ck_assert_int_gt(keys_deadline(&decoder), 2000 + 5 * ESCAPE_DELAY);
}
END_TEST

START_TEST(what_is_no_sequence_is_typed_as_it_came)
{
    feed("\033\033O 1", 1000);
    for (const char *c = "\033\033O 1"; *c; c++)
        expect((uint32_t)*c, ACT_BURST);
}
END_TEST

START_TEST(one_key_many_times_is_not_text)
{
    feed("\033[D\033[D", 1000);
    expect(SYM_LEFT, ACT_TYPED);
    expect(SYM_LEFT, ACT_TYPED);
}
END_TEST

START_TEST(a_paste_has_no_sequences_and_one_enter_a_line)
{
    feed("\033[200~a\r", 1000);
    feed("\n\033[A\n\033[201~b", 2000);
    for (const char *c = "a\r\033[A\r"; *c; c++)
        expect((uint32_t)*c, ACT_PASTED);
    expect('b', ACT_TYPED);
}
END_TEST

START_TEST(kitty_keys_are_pressed_repeated_and_released)
{
    decoder.releases = true;
    feed("\033[57441;2u\033[49:33;2;33u\033[49:33;2:2;33u\033[49;1:3u\033[93;5u\033[1;1:3D", 1000);

    uint32_t key = expect('!', ACT_PRESSED).key;
    expect('!', ACT_REPEATED);
    ck_assert_uint_eq(expect('1', ACT_RELEASED).key, key);
    expect(CONTROL(']'), ACT_PRESSED);
    expect(SYM_LEFT, ACT_RELEASED);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_key_is_the_same_however_it_is_split, 0, COUNT(spellings));
    tcase_add_test(tests, a_lone_escape_waits_briefly_and_a_begun_sequence_longer);
    tcase_add_test(tests, what_is_no_sequence_is_typed_as_it_came);
    tcase_add_test(tests, one_key_many_times_is_not_text);
    tcase_add_test(tests, a_paste_has_no_sequences_and_one_enter_a_line);
    tcase_add_test(tests, kitty_keys_are_pressed_repeated_and_released);
}

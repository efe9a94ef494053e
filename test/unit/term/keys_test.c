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
    {"\033OM", '\r'},
    {"\033Ow", '7'},
    {"\033[52;5u", CONTROL('\\')},
    {"\033[53;5u", CONTROL(']')},
    {"\033[53;133u", CONTROL(']')},
    {"\033[40:53;6u", CONTROL(']')},
    {"\033[51;5u", 0x1B},
    {"\033[32;5u", 0},
    {"\033[47;5u", 0x1F},
    {"\033[56;5u", '\b'},
    {"\033[49;5u", '1'},
    {"\033[1089::99;5u", CONTROL('C')},
    {"\033[1098:1066:93;6u", CONTROL(']')},
    {"\033[106::99;5u", CONTROL('J')},
    {"\033[1089::99;;1089u", 1089},
    {"\033[113;7;64u", '@'},
    {"\033[57399u", '0'},
    {"\033[57403;5u", '4'},
    {"\033[57413u", '+'},
    {"\033[57414u", '\r'},
    {"\033[57417u", SYM_LEFT},
    {"\033[57421u", SYM_PAGE_UP},
    {"\033[57423u", SYM_HOME},
    {"\033[57425u", SYM_INSERT},
    {"\033[57426u", SYM_DELETE},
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

START_TEST(a_chord_for_the_desktop_types_nothing_but_its_release_counts)
{
    decoder.releases = true;
    feed("\033[99;9u\033[99;17u\033[99;33;99u\033[99;3u\033[1;9A\033[57427u\033[99;9:3u", 1000);
    ck_assert_uint_eq(expect('c', ACT_RELEASED).key, 'c');
    ck_assert_uint_eq(decoder.events.size, 0);
}
END_TEST

START_TEST(what_it_is_taught_comes_first_but_not_in_a_paste)
{
    keys_teach(&decoder, "\033[P", (struct key_event){.symbol = SYM_F4});
    keys_teach(&decoder, "\033[A~", (struct key_event){.symbol = SYM_END});
    keys_teach(&decoder, "\013", (struct key_event){.symbol = SYM_UP});
    keys_teach(&decoder, "\b", (struct key_event){.symbol = SYM_LEFT});
    keys_teach(&decoder, "\001E\r", (struct key_event){.symbol = SYM_NONE});
    feed("\033[P\013\b\001E\r\001x\033[Ay\033[200~\013\033[201~\001", 1000);
    keys_give_up(&decoder);
    for (const uint32_t *c = (uint32_t[]){SYM_F4, SYM_UP, '\b', 1, 'x', SYM_UP, 'y', 0}; *c; c++)
        expect(*c, ACT_BURST);
    expect('\013', ACT_PASTED);
    expect(1, ACT_TYPED);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_chord_for_the_desktop_types_nothing_but_its_release_counts);
    tcase_add_test(tests, what_it_is_taught_comes_first_but_not_in_a_paste);
    tcase_add_loop_test(tests, a_key_is_the_same_however_it_is_split, 0, COUNT(spellings));
    tcase_add_test(tests, a_lone_escape_waits_briefly_and_a_begun_sequence_longer);
    tcase_add_test(tests, what_is_no_sequence_is_typed_as_it_came);
    tcase_add_test(tests, one_key_many_times_is_not_text);
    tcase_add_test(tests, a_paste_has_no_sequences_and_one_enter_a_line);
    tcase_add_test(tests, kitty_keys_are_pressed_repeated_and_released);
}

/* Keys, through the matrix and the firmware's own scan. */
#include "board/memory.h"
#include "guest/keymap.h"
#include "guest_rig.h"
#include "suite.h"

enum {
    LOG = 0x2000,
    KEY_A = KEY_AT(4, 4),
    KEY_Z = KEY_AT(2, 4),
};

/* LD HL,2000; again: RST RIN; LD (HL),A; INC HL; JR again */
static struct session *logging_keys(const struct model *model, const char *rom)
{
    struct session *s = rig_session(model, 0);

    if (rom)
        memory_fit_rom(s->machine, 0, firmware_find(rom)->data, MONITOR_SIZE);
    rig_command(s, "poke 1000 21 00 20 CF 77 23 18 FB");
    rig_command(s, "type \"E1000\\r\"");
    return s;
}

static void expect_log(struct session *s, const struct bytes *typed)
{
    rig_command(s, "run 10");
    for (size_t i = 0; i < typed->size; i++)
        ck_assert_uint_eq(memory_peek(s->machine, (uint16_t)(LOG + i)), typed->data[i]);
    ck_assert_uint_eq(memory_peek(s->machine, (uint16_t)(LOG + typed->size)), 0);
    session_destroy(s);
}

START_TEST(all_256_codes_arrive_once_each)
{
    struct session *s = logging_keys(&nascom2, _i & 1 ? "sys1" : "sys3");
    struct bytes typed = {0};

    for (int code = 255; code >= 0; code--) {
        for (int again = 0; again < 2; again++) {
            ck_assert(guest_key(s->machine, (uint8_t)code, _i & 2 ? STROKE_TAP : STROKE_TEXT));
            bytes_push(&typed, (uint8_t)code);
        }
    }
    expect_log(s, &typed);
    bytes_free(&typed);
}
END_TEST

START_TEST(a_nascom_1_types_what_it_can_with_the_at_key_for_control)
{
    struct session *s = logging_keys(&nascom1, NULL);
    struct bytes typed = {0};

    for (int code = 1; code < 256; code++)
        if (guest_key(s->machine, (uint8_t)code, STROKE_TEXT))
            bytes_push(&typed, (uint8_t)code);
    ck_assert(!guest_key(s->machine, 0x80, STROKE_TEXT));
    ck_assert(!guest_key(s->machine, '\\', STROKE_TEXT));
    ck_assert_uint_gt(typed.size, 110);
    expect_log(s, &typed);
    bytes_free(&typed);
}
END_TEST

/* A game: again: SCAL KBD; XOR A; RST RDEL; JR again */
static struct session *playing(void)
{
    struct session *s = rig_session(&nascom2, 0);

    rig_command(s, "poke 1000 DF 61 AF FF 18 FA");
    rig_command(s, "type \"E1000\\r\"");
    rig_command(s, "run 0.1");
    return s;
}

static bool is_down(const struct session *s, int key)
{
    return s->machine->board.keyboard.down >> key & 1;
}

START_TEST(auto_repeat_keeps_a_key_down_for_a_game)
{
    struct session *s = playing();

    for (int repeat = 0; repeat < 30; repeat++) {
        guest_key(s->machine, 'A', STROKE_TAP);
        for (int look = 0; look < 8; look++) {
            rig_command(s, "run 0.004");
            ck_assert(repeat == 0 || is_down(s, KEY_A));
        }
    }
    rig_command(s, "run 0.2");
    ck_assert(!is_down(s, KEY_A));
    session_destroy(s);
}
END_TEST

START_TEST(keys_with_releases_stay_down_together_until_then)
{
    struct session *s = playing();

    guest_key(s->machine, 'A', STROKE_PRESS);
    guest_key(s->machine, 'Z', STROKE_PRESS);
    rig_command(s, "run 3");
    ck_assert(is_down(s, KEY_A) && is_down(s, KEY_Z));
    guest_key(s->machine, 'A', STROKE_RELEASE);
    rig_command(s, "run 0.05");
    ck_assert(!is_down(s, KEY_A) && is_down(s, KEY_Z));
    session_destroy(s);
}
END_TEST

/* As running BASIC does, it reads only line 0 until SHIFT and ENTER are down; then it logs keys. */
START_TEST(escape_passes_type_ahead_which_is_kept)
{
    struct session *s = rig_session(&nascom2, 0);
    struct bytes typed = {0};

    rig_command(s,
                "poke 1000 3E 02 CD 45 00 DB 00 E6 12 20 F5 21 00 20 CF FE 1B 28 FB 77 23 18 F7");
    rig_command(s, "type \"E1000\\r\"");
    bytes_append(&typed, "LIST", 4);
    for (size_t i = 0; i < typed.size; i++)
        guest_key(s->machine, typed.data[i], STROKE_TAP);
    rig_command(s, "run 1");
    ck_assert_uint_eq(memory_peek(s->machine, LOG), 0);
    guest_key(s->machine, CODE_ESC, STROKE_TAP);
    expect_log(s, &typed);
    bytes_free(&typed);
}
END_TEST

/* The gap between two presses is in the person's time, here at ten times real speed. */
START_TEST(type_ahead_waits_for_a_second_escape_and_no_longer)
{
    struct session *s = rig_session(&nascom2, 0);
    struct typist *t = &s->machine->board.typist;

    t->second *= 10;
    rig_command(s, "poke 1000 3E 02 CD 45 00 DB 00 E6 12 20 F5 CF 18 FD");
    rig_command(s, "type \"E1000\\r\"");
    rig_command(s, "run 1");
    guest_key(s->machine, 'A', STROKE_TAP);
    guest_key(s->machine, CODE_ESC, STROKE_TAP);
    rig_command(s, "run 15");
    ck_assert_uint_eq(typist_backlog(t, s->machine->cpu.t), 1);
    guest_key(s->machine, CODE_ESC, STROKE_TAP);
    rig_command(s, "run 1");
    ck_assert_uint_eq(typist_backlog(t, s->machine->cpu.t), 0);
    session_destroy(s);
}
END_TEST

/* An editor, too busy to pass for waiting: again: SCAL KBD; log any key; XOR A; RST RDEL */
static struct session *editing(void)
{
    struct session *s = rig_session(&nascom2, 0);

    rig_command(s, "poke 1000 21 00 20 E5 DF 61 E1 30 02 77 23 AF FF 18 F4");
    rig_command(s, "type \"E1000\\r\"");
    rig_command(s, "run 0.1");
    return s;
}

static const struct {
    const char *keys, *gap;
} quick_taps[] = {
    {"\x11\x11XX", "run 0.001"},     {"\x11\x11XX", "run 0.03"}, {"\x11\x11XX", "run 0.09"},
    {"BOOKKEEPER 1000", "run 0.06"}, {"-----", "run 0.03"},      {"XXXXXXXXXXXXXXXXXXXX", NULL},
};

START_TEST(quick_taps_of_one_key_are_not_taken_for_auto_repeat)
{
    struct session *s = editing();
    struct bytes typed = {0};

    bytes_printf(&typed, "%s", quick_taps[_i].keys);
    for (size_t i = 0; i < typed.size; i++) {
        guest_key(s->machine, typed.data[i], STROKE_TAP);
        if (quick_taps[_i].gap)
            rig_command(s, "%s", quick_taps[_i].gap);
    }
    expect_log(s, &typed);
    bytes_free(&typed);
}
END_TEST

/* The first tap is one press, and all that follow the terminal's delay are another. */
START_TEST(a_short_auto_repeat_leaves_no_presses_behind)
{
    struct session *s = editing();
    struct bytes typed = {0};

    guest_key(s->machine, 'A', STROKE_TAP);
    rig_command(s, "run 0.5");
    for (int repeat = 0; repeat < 4; repeat++) {
        guest_key(s->machine, 'A', STROKE_TAP);
        rig_command(s, "run 0.03");
    }
    bytes_printf(&typed, "AA");
    expect_log(s, &typed);
    bytes_free(&typed);
}
END_TEST

/* After a delay, it resets the counter and reads line 0 until ENTER is down; then it logs keys. */
static struct session *polling(void)
{
    struct session *s = rig_session(&nascom2, 0);

    rig_command(s, "poke 1000 DF 5D 3E 02 CD 45 00 DB 00 FE FD 20 F5 21 00 20 CF 77 23 18 FB");
    rig_command(s, "type \"E1000\\r\"");
    rig_command(s, "run 3");
    return s;
}

START_TEST(a_poll_of_line_0_takes_one_enter_and_the_monitor_the_rest)
{
    struct session *s = polling();
    struct bytes typed = {0};

    for (const char *key = "\r\rA"; *key; key++)
        guest_key(s->machine, (uint8_t)*key, _i ? STROKE_TAP : STROKE_TEXT);
    bytes_printf(&typed, "\rA");
    expect_log(s, &typed);
    bytes_free(&typed);
}
END_TEST

START_TEST(a_stray_key_does_not_keep_enter_from_a_poll)
{
    struct session *s = polling();
    struct bytes typed = {0};

    for (const char *key = "A\r"; *key; key++) {
        guest_key(s->machine, (uint8_t)*key, _i ? STROKE_PRESS : STROKE_TAP);
        if (_i)
            guest_key(s->machine, (uint8_t)*key, STROKE_RELEASE);
        rig_command(s, "run 0.3");
    }
    bytes_printf(&typed, "A");
    expect_log(s, &typed);
    bytes_free(&typed);
}
END_TEST

static const struct {
    enum keymap map;
    uint8_t code;
    struct chord chord;
} nasbug_keys[] = {
    {KEYMAP_T2, '<', {KEY_AT(3, 1), WITH_SHIFT}},
    {KEYMAP_T2, '>', {KEY_AT(2, 1), WITH_SHIFT}},
    {KEYMAP_T2, '@', {KEY_AT_AT, 0}},
    {KEYMAP_T2, 'a', {KEY_A, 0}},
    {KEYMAP_T2, 0x1F, {KEY_AT_ENTER, 0}},
    {KEYMAP_BBUG, 'a', {KEY_A, WITH_AT}},
    {KEYMAP_BBUG, '`', {KEY_Z, WITH_SHIFT}},
    {KEYMAP_T4, 'a', {KEY_A, WITH_SHIFT}},
    {KEYMAP_T4, 0x01, {KEY_A, WITH_AT}},
    {KEYMAP_T4, 0x1E, {KEY_AT(0, 0), WITH_SHIFT}},
    {KEYMAP_CPM, 'a', {KEY_A, 0}},
    {KEYMAP_CPM, 'A', {KEY_A, WITH_SHIFT}},
    {KEYMAP_CPM, 0x1A, {KEY_Z, WITH_CTRL}},
};

START_TEST(other_firmware_has_other_keys)
{
    struct chord chord;

    ck_assert(keymap_chord(nasbug_keys[_i].map, nasbug_keys[_i].code, &chord));
    ck_assert_uint_eq(chord.key, nasbug_keys[_i].chord.key);
    ck_assert_uint_eq(chord.modifiers, nasbug_keys[_i].chord.modifiers);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_256_codes_arrive_once_each, 0, 4);
    tcase_add_test(tests, a_nascom_1_types_what_it_can_with_the_at_key_for_control);
    tcase_add_test(tests, auto_repeat_keeps_a_key_down_for_a_game);
    tcase_add_test(tests, keys_with_releases_stay_down_together_until_then);
    tcase_add_test(tests, escape_passes_type_ahead_which_is_kept);
    tcase_add_test(tests, type_ahead_waits_for_a_second_escape_and_no_longer);
    tcase_add_loop_test(tests, quick_taps_of_one_key_are_not_taken_for_auto_repeat, 0,
                        COUNT(quick_taps));
    tcase_add_test(tests, a_short_auto_repeat_leaves_no_presses_behind);
    tcase_add_loop_test(tests, a_poll_of_line_0_takes_one_enter_and_the_monitor_the_rest, 0, 2);
    tcase_add_loop_test(tests, a_stray_key_does_not_keep_enter_from_a_poll, 0, 2);
    tcase_add_loop_test(tests, other_firmware_has_other_keys, 0, COUNT(nasbug_keys));
}

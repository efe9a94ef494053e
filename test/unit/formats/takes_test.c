/* Worn recordings and damaged copies, and the marks that their blocks get. */
#include <string.h>

#include "suite.h"
#include "wear.h"

enum {
    BLOCKS = 8,
    SIZE = BLOCKS * CAS_BLOCK,
    FIRST_DATA = CAS_LEADER + 1 + CAS_HEADER,
};

static uint8_t data[SIZE];
static struct bytes tape;
static struct takes takes;
static struct diag diag;

static void set_up(void)
{
    wear_make_tape(&tape, data, SIZE, 77);
}

static void tear_down(void)
{
    bytes_free(&tape);
    takes_close(&takes);
}

static void add_sound(const struct bytes *bytes, struct wear wear)
{
    ck_assert_msg(wear_add_take(&takes, bytes, wear, &diag), "%s", diag.error);
}

static void add_bytes(const struct bytes *bytes)
{
    struct input in = {.name = copy_string("t.cas"), .kind = FILE_TAPE};

    bytes_append(&in.bytes, bytes->data, bytes->size);
    ck_assert(takes_add(&takes, &in, &diag));
    input_close(&in);
}

/* Append a copy of the tape, and return the data of its block at `index`. */
static uint8_t *append_copy(struct bytes *to, size_t index)
{
    bytes_append(to, tape.data, tape.size);
    return to->data + to->size - tape.size + FIRST_DATA + index * CAS_PITCH;
}

/* How many blocks of the first file are right. None that is called sure may be wrong. */
static size_t merge_and_count(size_t files)
{
    size_t right = 0;

    ck_assert_msg(takes_merge(&takes, &diag), "%s", diag.error);
    ck_assert_uint_eq(takes.cas.file_count, files);
    ck_assert_uint_eq(takes.files->block_count, BLOCKS);
    for (size_t i = 0; i < BLOCKS; i++) {
        bool is_right = wear_block_is_right(&takes, 0, i, data, SIZE);

        ck_assert(is_right || takes.files->blocks[i].mark >= MARK_DOUBTFUL);
        right += is_right;
    }
    return right;
}

static const struct wear wears[] = {
    {AUDIO_1200, 13, 1, 0, 0, 0, 22050, 1},      {AUDIO_1200, 14, 1.1, 0.02, 0, 0, 22050, 2},
    {AUDIO_1200, 15, 0.5, 0.01, 0, 0, 11025, 3}, {AUDIO_1200, 15, 2, 0.01, 0, 0, 44100, 4},
    {AUDIO_1200, 25, 1, 0, 0, 40, 22050, 5},     {AUDIO_300, 15, 2, 0.01, 0, 0, 16000, 6},
    {AUDIO_2400, 15, 0.5, 0.01, 0, 0, 11025, 7}, {AUDIO_NASCOM1, 20, 2, 0.01, 0, 0, 16000, 8},
};

START_TEST(a_worn_recording_is_read_whole)
{
    add_sound(&tape, wears[_i]);
    ck_assert_uint_eq(merge_and_count(1), BLOCKS);
    ck_assert_int_eq(takes.files->format, wears[_i].format);
    ck_assert_double_eq_tol(takes.files->speed, wears[_i].speed, 0.02);
    ck_assert_double_eq_tol(takes.files->start, 1 / wears[_i].speed, 0.1);
}
END_TEST

/* Digits also make good frames from their seventh bit on, so only what went before tells. */
START_TEST(bytes_that_could_be_framed_two_ways_are_framed_rightly)
{
    for (size_t i = 0; i < SIZE; i++)
        data[i] = (uint8_t)(i % 100 ? '0' + i % 10 : i);
    bytes_free(&tape);
    cas_write(&tape, 0x1000, data, SIZE);
    add_sound(&tape, (struct wear){(enum audio_format)_i, 30, 1, 0, 0, 0, 11025, 1});
    ck_assert_uint_eq(merge_and_count(1), BLOCKS);
}
END_TEST

START_TEST(takes_that_have_hardly_a_block_make_a_whole_file)
{
    for (uint64_t i = 0; i < 3; i++)
        add_sound(&tape, (struct wear){AUDIO_1200, 9, 0.96 + 0.04 * (double)i, 0, 0, 0, 22050, i});
    ck_assert_uint_eq(merge_and_count(1), BLOCKS);
    for (size_t i = 0; i < BLOCKS; i++)
        ck_assert_int_eq(takes.files->blocks[i].mark, MARK_MERGED);
}
END_TEST

START_TEST(the_same_noise_three_times_is_no_surer_than_once)
{
    for (int i = 0; i < 3; i++)
        add_sound(&tape, (struct wear){AUDIO_1200, 10.5, 1, 0, 0, 0, 22050, 1});
    ck_assert_uint_lt(merge_and_count(1), BLOCKS);
    for (size_t i = 0; i < BLOCKS; i++)
        ck_assert_int_ge(takes.files->blocks[i].mark, MARK_DOUBTFUL);
}
END_TEST

START_TEST(dropouts_in_one_take_are_filled_from_another)
{
    for (uint64_t i = 0; i < 2; i++)
        add_sound(&tape, (struct wear){AUDIO_1200, 16, 1, 0.01, 12, 0, 22050, i});
    ck_assert_uint_eq(merge_and_count(1), BLOCKS);
}
END_TEST

START_TEST(a_later_copy_mends_a_block_or_its_header)
{
    struct bytes side = {0};

    append_copy(&side, _i % 2 ? 0 : 3)[_i < 2 ? 10 : -2] ^= 0x40;
    cas_write(&side, 0x4000, data, 10);
    append_copy(&side, 5)[10] ^= 1;
    add_bytes(&side);
    ck_assert_uint_eq(merge_and_count(3), BLOCKS);
    bytes_free(&side);
}
END_TEST

START_TEST(another_version_mends_nothing)
{
    struct bytes side = {0};

    append_copy(&side, 3)[10] ^= 0x40;
    if (_i)
        cas_write(&side, 0x4000, data, 10);
    data[3 * CAS_BLOCK + 99]++;
    cas_write(&side, 0x1000, data, SIZE);
    add_bytes(&side);
    merge_and_count(_i ? 3 : 2);
    ck_assert_int_eq(takes.files->blocks[3].mark, MARK_BAD);
    bytes_free(&side);
}
END_TEST

START_TEST(of_two_versions_that_would_each_do_neither_is_used)
{
    struct bytes side = {0};

    append_copy(&side, 3)[-1] ^= 1;
    cas_write(&side, 0x4000, data, 10);
    cas_write(&side, 0x1000, data, SIZE);
    data[3 * CAS_BLOCK]++;
    cas_write(&side, 0x1000, data, SIZE);
    add_bytes(&side);
    merge_and_count(4);
    ck_assert_int_eq(takes.files->blocks[3].mark, MARK_MISSING);
    ck_assert_uint_eq(takes.files->blocks[3].address, 0x1300);
    bytes_free(&side);
}
END_TEST

START_TEST(worn_takes_of_two_versions_are_kept_apart)
{
    uint8_t later[SIZE];
    struct bytes other = {0};

    memcpy(later, data, SIZE);
    later[700] ^= 0x35;
    cas_write(&other, 0x1000, later, SIZE);
    add_sound(&tape, (struct wear){AUDIO_1200, 11, 1, 0, 0, 0, 22050, 1});
    add_sound(&other, (struct wear){AUDIO_1200, 11, 1, 0, 0, 0, 22050, 2});
    merge_and_count(2);
    bytes_free(&other);
}
END_TEST

/* Two bytes, and their sum. The lowest bits of the first and the second have these odds. */
static const struct {
    float first, second;
    enum block_mark mark;
} doubts[] = {
    {20, -20, MARK_GOOD},   {1, -20, MARK_GOOD}, {2, -2, MARK_DOUBTFUL},
    {-1, -20, MARK_MENDED}, {-1, -1, MARK_BAD},  {-20, -20, MARK_BAD},
};

START_TEST(a_mark_goes_by_the_odds)
{
    static const uint8_t sent[] = {0x11, 0x20, 0x31};
    struct soft_block block = {.length = 2};
    struct reading reading;

    for (size_t bit = 0; bit < 8 * sizeof sent; bit++)
        block.odds[bit] = sent[bit / 8] >> bit % 8 & 1 ? 20 : -20;
    block.odds[0] = doubts[_i].first;
    block.odds[8] = doubts[_i].second;
    trust_read(&block, &reading);
    ck_assert_int_eq(reading.mark, doubts[_i].mark);
    if (reading.mark != MARK_BAD)
        ck_assert_mem_eq(reading.bytes, sent, sizeof sent);
}
END_TEST

static bool stop_half_way(void *context, const char *name, double fraction)
{
    (void)name;
    *(double *)context = fraction;
    return fraction < 0.5;
}

START_TEST(the_work_can_be_stopped)
{
    double fraction = 0;
    struct diag stopping = {.progress = stop_half_way, .progress_context = &fraction};

    ck_assert(!wear_add_take(&takes, &tape, wears[0], &stopping));
    ck_assert_str_eq(stopping.error, "worn.wav: interrupted");
    ck_assert_double_eq_tol(fraction, 0.55, 0.05);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_worn_recording_is_read_whole, 0, COUNT(wears));
    tcase_add_loop_test(tests, bytes_that_could_be_framed_two_ways_are_framed_rightly, 0,
                        AUDIO_FORMATS);
    tcase_add_test(tests, takes_that_have_hardly_a_block_make_a_whole_file);
    tcase_add_test(tests, the_same_noise_three_times_is_no_surer_than_once);
    tcase_add_test(tests, dropouts_in_one_take_are_filled_from_another);
    tcase_add_loop_test(tests, a_later_copy_mends_a_block_or_its_header, 0, 4);
    tcase_add_loop_test(tests, another_version_mends_nothing, 0, 2);
    tcase_add_test(tests, of_two_versions_that_would_each_do_neither_is_used);
    tcase_add_test(tests, worn_takes_of_two_versions_are_kept_apart);
    tcase_add_loop_test(tests, a_mark_goes_by_the_odds, 0, COUNT(doubts));
    tcase_add_test(tests, the_work_can_be_stopped);
}

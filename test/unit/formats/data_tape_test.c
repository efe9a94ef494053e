/* Tapes that have no blocks, and the files that merely start as they do. */
#include <string.h>

#include "formats/tape/cas.h"
#include "suite.h"

static const struct {
    const char *start;
    size_t zeros, size; /* letters fill the rest */
    bool is_tape;
} files[] = {
    {"", 256, 281, true},
    {"", 32, 33, true},
    {"\xFE\x80", 250, 900, true},      /* a click before the leader */
    {"\xD2\xD2\xD2\xD2", 4, 22, true}, /* CSAVE* */
    {"", 0, 0, false},
    {"", 8, 900, false},               /* a few NOPs */
    {"", 900, 900, false},             /* nothing but a leader */
    {"\xC3\x03\x11", 256, 900, false}, /* a jump over variables */
    {"", 256, 2048, false},            /* a ROM */
    {"", 512, 81408, false},           /* a disk */
};

START_TEST(a_leader_makes_a_tape)
{
    struct bytes file = {0};

    bytes_append(&file, files[_i].start, strlen(files[_i].start));
    for (size_t i = 0; i < files[_i].zeros; i++)
        bytes_push(&file, 0);
    while (file.size < files[_i].size)
        bytes_push(&file, 'A');
    ck_assert_int_eq(cas_recognise_data(&file), files[_i].is_tape);
    ck_assert(!cas_recognise(&file));
    bytes_free(&file);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_leader_makes_a_tape, 0, COUNT(files));
}

/* The font that lies beside a program, and the list of a disk's programs. */
#include "formats/open/zip_font.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <zip.h>

#include "base/file.h"
#include "formats/fs/volumes.h"
#include "formats/open/disk_pick.h"
#include "formats/rom/firmware.h"
#include "formats/rom/font.h"
#include "suite.h"

static char folder[32];

static void enter_folder(void)
{
    snprintf(folder, sizeof folder, "/tmp/nascom-zip-font-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
}

static void leave_folder(void)
{
    unlink("a");
    rmdir(folder);
}

static void add_member(const char *name, const void *data, size_t size)
{
    zip_t *z = zip_open("a", ZIP_CREATE, NULL);

    ck_assert_int_ge(zip_file_add(z, name, zip_source_buffer(z, data, size, 0), 0), 0);
    ck_assert_int_eq(zip_close(z), 0);
}

static void expect_font(const char *spec, const char *expected)
{
    char *found = zip_font_beside(spec);

    ck_assert_pstr_eq(found, expected);
    free(found);
}

START_TEST(only_one_font_is_taken_and_code_is_none)
{
    add_member("GAME", firmware_find("basic8k")->data, FONT_SIZE);
    add_member("MONITOR", firmware_find("sys3")->data, FONT_SIZE / 2);
    add_member("BLANK", (const uint8_t[FONT_SIZE]){0}, FONT_SIZE);
    expect_font("a#GAME", NULL);
    expect_font("a#MONITOR", NULL);

    add_member("CG", font_nascom, FONT_SIZE);
    add_member("COPY", font_nascom, FONT_SIZE);
    expect_font("a#GAME", "a#CG");

    add_member("OTHER", font_vfc, FONT_SIZE);
    expect_font("a#GAME", NULL);
}
END_TEST

START_TEST(a_disk_lists_its_programs_and_nothing_else)
{
    static char names[][8] = {"NOTE.TX", "Edit.OV", "GAME.GO"};
    static const uint16_t addresses[] = {0, 0xC800, 0x1000};
    struct bytes text = {0};
    struct diag diag = {0};
    struct disk disk;
    struct volume v;

    disk_format_new(&disk_format_of_size(322560)->geometry, &disk);
    ck_assert(volumes_pick(&disk, NULL, &v, &diag));
    for (size_t i = 0; i < COUNT(names); i++) {
        struct new_file file = {.name = names[i], .load = addresses[i], .exec = addresses[i]};

        ck_assert(!disk_list_programs("a", &text));
        bytes_push(&file.data, 0xC9);
        ck_assert(directory_add(&v, &file, false, &diag));
        ck_assert(file_replace("a", disk.bytes.data, disk.bytes.size, &diag));
        bytes_free(&file.data);
    }
    ck_assert(disk_list_programs("a", &text));
    ck_assert_str_eq(bytes_text(&text),
                     "its programs are GAME.GO; start one as in --run a#GAME.GO");
    bytes_free(&text);
    disk_free(&disk);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    tcase_add_test(tests, only_one_font_is_taken_and_code_is_none);
    tcase_add_test(tests, a_disk_lists_its_programs_and_nothing_else);
}

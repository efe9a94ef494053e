#include "formats/fs/sd_menu.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/fs/name.h"

/* Blocks. */
enum {
    FIRST_PROFILE = 8,
    LETTERS = 26,
    FIRST_ROM = FIRST_PROFILE + LETTERS,
    END_OF_ROMS = 0x400,
    MENU_SIZE = FIRST_PROFILE * SD_SECTOR,
};

enum {
    COLUMNS = 47, /* a line that filled the screen's 48 would leave an empty one after it */
    ROWS = 14,    /* that are seen, with the cursor below them */
    MARK = 3,     /* "A: " */

    MONITOR_END = 0x800,
    WITH_MONITOR = 0x19, /* REMAP: the video RAM and the workspace, and the monitor or RAM */
    WITHOUT_MONITOR = 0x11,
};

#define BACK_TO_THE_MENU "G104F=1D "

/* Profiles */

static uint8_t *profile_of(const struct bytes *sd, unsigned index)
{
    return sd->data + (FIRST_PROFILE + index) * SD_SECTOR;
}

static bool take_number(const uint8_t **at, const uint8_t *end, uint8_t after, uint32_t *number)
{
    const uint8_t *start = *at;

    for (*number = 0; *at < end && hex_digit(**at) >= 0; ++*at)
        *number = (*number << 4 | (uint32_t)hex_digit(**at)) & UINT16_MAX;
    return *at > start && *at < end && *(*at)++ == after;
}

/* Mark the blocks that it loads, and give the end of the last. False if it does not reach a G. */
static bool follow_profile(const uint8_t *at, bool loaded[END_OF_ROMS], uint32_t *reach)
{
    const uint8_t *end = at + SD_SECTOR;
    uint32_t block = 0;
    uint32_t first;
    uint32_t second = 0;

    while (at < end && *at && strchr("GILPW", *at)) {
        uint8_t command = *at++;

        if (!take_number(&at, end, command == 'I' ? ' ' : '=', &first) ||
            (command != 'I' && !take_number(&at, end, ' ', &second)))
            return false;
        if (command == 'G')
            return true;
        if (command == 'I')
            block = first;
        for (; command == 'L' && second > 0; second--, *reach = MAX(*reach, block))
            if (block++ < END_OF_ROMS)
                loaded[block - 1] = true;
    }
    return false;
}

static void set_profile(struct bytes *sd, unsigned index, const char *text)
{
    name_store(profile_of(sd, index), SD_SECTOR, text, strlen(text));
}

void sd_menu_check(const struct bytes *sd, struct bytes *damage)
{
    if (!memchr(sd->data, 0, MENU_SIZE))
        bytes_add_string(damage, copy_string("the menu's text has no end"));
    for (unsigned i = 0; i < LETTERS && (FIRST_PROFILE + i + 1) * SD_SECTOR <= sd->size; i++) {
        bool loaded[END_OF_ROMS] = {0};
        uint32_t reach = 0;

        if (is_all_alike(profile_of(sd, i), SD_SECTOR))
            continue;
        if (!follow_profile(profile_of(sd, i), loaded, &reach))
            bytes_add_string(damage,
                             format_string("the profile of entry %c, in block %X, is faulty",
                                           'A' + i, FIRST_PROFILE + i));
        else if (reach > sd->size / SD_SECTOR)
            bytes_add_string(damage, format_string("entry %c loads block %X, which is past the end",
                                                   'A' + i, reach - 1));
    }
}

uint8_t sd_menu_protection(uint32_t address, uint32_t size)
{
    static const struct {
        uint32_t start, end;
    } areas[] = {{0, MONITOR_END}, {0, 0},           {0xA000, 0xB000}, {0xB000, 0xC000},
                 {0xC000, 0xD000}, {0xD000, 0xE000}, {0xE000, 0x10000}};
    unsigned bits = 0;

    for (size_t i = 0; i < COUNT(areas); i++)
        if (address < areas[i].end && address + size > areas[i].start)
            bits |= 1U << i;
    return (uint8_t)bits;
}

/* Space */

/*
 * Which blocks other entries load, or hold something that none does. The entry's own are cleared.
 */
static void release_blocks(struct bytes *sd, unsigned index, bool taken[END_OF_ROMS])
{
    bool own[END_OF_ROMS] = {0};
    uint32_t reach = 0;

    for (unsigned i = 0; i < LETTERS; i++)
        follow_profile(profile_of(sd, i), i == index ? own : taken, &reach);
    for (uint32_t block = FIRST_ROM; block < END_OF_ROMS; block++) {
        uint8_t *data = sd->data + block * SD_SECTOR;

        if (own[block] && !taken[block])
            memset(data, 0, SD_SECTOR);
        taken[block] |= !is_all_alike(data, SD_SECTOR);
    }
}

/* After all the others if there is room, as a gap may be the blank part of a ROM. 0 for no room. */
static uint32_t take_blocks(bool taken[END_OF_ROMS], uint32_t count)
{
    uint32_t first = END_OF_ROMS;

    while (first > FIRST_ROM && !taken[first - 1])
        first--;
    if (first + count > END_OF_ROMS) {
        first = FIRST_ROM;
        for (uint32_t block = first; block < MIN(first + count, END_OF_ROMS); block++)
            first = taken[block] ? block + 1 : first;
    }
    if (first + count > END_OF_ROMS)
        return 0;
    memset(taken + first, true, count);
    return first;
}

/* The end of the whole blocks from `start` that each hold some of the program. */
static uint32_t end_of_run(const struct program *p, uint32_t start)
{
    uint32_t end = start;

    while (end < p->end && memchr(p->present + end, true, MIN(SD_SECTOR, p->end - end)))
        end += SD_SECTOR;
    return end;
}

static bool store_program(struct bytes *sd, unsigned index, const struct program *p,
                          struct bytes *profile, struct diag *diag)
{
    bool taken[END_OF_ROMS] = {0};

    release_blocks(sd, index, taken);
    for (uint32_t start = p->start; start < p->end; start++) {
        if (!p->present[start])
            continue;

        uint32_t size = MIN(end_of_run(p, start) - start, PROGRAM_SPACE);
        uint32_t first = take_blocks(taken, size / SD_SECTOR);
        if (!first)
            return diag_fail(diag, "there is no room for %u more blocks before block %X",
                             size / SD_SECTOR, END_OF_ROMS);
        start = MIN(start, PROGRAM_SPACE - size); /* or its last block would wrap round to 0000 */
        memcpy(sd->data + first * SD_SECTOR, p->data + start, size);
        bytes_printf(profile, "I%X L%X=%X ", first, start, size / SD_SECTOR);
        start += size - 1;
    }
    return true;
}

/* The text */

void sd_menu_text(const struct bytes *sd, struct bytes *text)
{
    for (size_t i = 0; i < MENU_SIZE && sd->data[i]; i++) {
        uint8_t c = sd->data[i];

        bytes_push(text, c == '\r' ? '\n' : c < ' ' || c > '~' ? '?' : c);
    }
    if (text->size > 0 && text->data[text->size - 1] != '\n')
        bytes_push(text, '\n');
}

/* A line may offer several entries. The next "X: " from `from`, or the end of the line. */
static size_t next_mark(const char *line, size_t from)
{
    for (; line[from]; from++)
        if ((from == 0 || line[from - 1] == ' ') && line[from] >= 'A' && line[from] <= 'Z' &&
            line[from + 1] == ':')
            break;
    return from;
}

/* Append the line. If it offers that letter, `label` goes there if it fits; and true if it did. */
static bool rewrite_line(const char *line, char letter, const char *label, struct bytes *menu)
{
    size_t start = next_mark(line, 0);

    while (line[start] && line[start] != letter)
        start = next_mark(line, start + 1);

    size_t end = line[start] ? next_mark(line, start + 1) : start;
    size_t room = line[end] ? end - start - 1 : COLUMNS - MIN(start, COLUMNS);
    bool fits = line[start] && label && strlen(label) <= room;

    bytes_printf(menu, "%.*s%-*s%s\r", (int)start, line, line[end] ? (int)(end - start) : 0,
                 fits ? label : "", line + end);
    return fits;
}

static bool set_title(struct bytes *sd, char letter, const char *title, struct diag *diag)
{
    char *label = format_string("%c: %s", letter, title);
    struct bytes menu = {0};
    struct text lines;
    bool placed = false;

    text_open(&lines, sd->data, strnlen((const char *)sd->data, MENU_SIZE));
    for (const char *line; (line = text_next_line(&lines));)
        placed |= rewrite_line(line, letter, placed ? NULL : label, &menu);
    if (!placed)
        bytes_printf(&menu, "%s\r", label);
    if (!placed && lines.line >= ROWS)
        diag_warn(diag, "the menu now has %u lines, so its first scroll off the screen",
                  lines.line + 1);

    bool ok = menu.size < MENU_SIZE || diag_fail(diag, "the menu's text is full");
    if (ok)
        memcpy(memset(sd->data, 0, MENU_SIZE), menu.data, menu.size);
    text_close(&lines);
    bytes_free(&menu);
    free(label);
    return ok;
}

void sd_menu_format(struct bytes *sd)
{
    static const char menu[] = "A: NAS-SYS\r";

    memcpy(sd->data, menu, sizeof menu);
    for (unsigned i = 0; i < LETTERS; i++)
        set_profile(sd, i, i == 0 ? "G0=19 " : BACK_TO_THE_MENU);
}

bool sd_menu_set(struct bytes *sd, const struct menu_entry *entry, struct diag *diag)
{
    const struct program *p = entry->program;
    unsigned index = (unsigned)(entry->letter - 'A');
    struct bytes profile = {0};

    if (sd->size < END_OF_ROMS * SD_SECTOR)
        return diag_fail(diag, "it ends before block %X, so it has no room for entries",
                         END_OF_ROMS);
    if (strlen(entry->title) > COLUMNS - MARK)
        return diag_fail(diag, "a title has at most %d characters", COLUMNS - MARK);
    for (const char *c = entry->title; *c; c++)
        if (*c < ' ' || *c > '~')
            return diag_fail(diag, "a title can have only printable ASCII");

    bool ok = store_program(sd, index, p, &profile, diag);
    bytes_printf(&profile, "P19=%02X G%X=%02X ", entry->protect, p->entry,
                 p->start < MONITOR_END ? WITHOUT_MONITOR : WITH_MONITOR);
    ok = ok && (profile.size <= SD_SECTOR ||
                diag_fail(diag, "the program is in too many pieces for one profile"));
    if (ok)
        set_profile(sd, index, bytes_text(&profile));
    bytes_free(&profile);
    return ok && set_title(sd, entry->letter, entry->title, diag);
}

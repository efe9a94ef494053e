/* BASIC's memory as NAS-SYS's W or T saves it: the workspace, the program and whatever lay around.
 */
#include "formats/program/basic_program.h"

#include <stdlib.h>
#include <string.h>

enum {
    USER_RAM = 0x0C80,
    WARM_START = 0x1000, /* a jump into the ROM, and the start of the workspace */
    USR_VECTOR = 0x1004,
    INPUT_VECTOR = 0x104F,
    STRING_SPACE = 0x105A, /* points to its bottom, which is the top of the stack */
    MEMORY_TOP = 0x10AF,
    FIRMWARE = 0xD000, /* a disk system's ROM, and then BASIC's */

    STACK_SIZE = 256,
    OP_JP = 0xC3,
    TOKEN_USR = 0xB9,
    BLANK_RUN = 8,
};

static bool has_word(const struct program *p, uint32_t at)
{
    return at + 1 < PROGRAM_SPACE && p->present[at] && p->present[at + 1];
}

/* Past the link of 0000, or 0 unless there are lines and each link points at the next. */
static uint32_t follow_links(struct program *p, bool *calls_usr)
{
    const struct bytes text = {.data = p->data + BASIC_TEXT, .size = p->end - BASIC_TEXT};
    struct basic_line line;
    size_t at = 0;

    for (size_t link = 0; basic_next_line(&text, &at, &line); link = at) {
        if (get_word(text.data + link) != BASIC_TEXT + at)
            return 0;
        *calls_usr = *calls_usr || memchr(line.tokens, TOKEN_USR, line.size);
    }

    uint32_t last = BASIC_TEXT + (uint32_t)at;
    return at > 0 && has_word(p, last) && get_word(p->data + last) == 0 ? last + BASIC_LINK : 0;
}

/* Code may share a dump with a stale workspace, or lie where the workspace would. */
static bool is_entered_as_code(const struct program *p, bool calls_usr)
{
    if (p->has_entry && p->entry != WARM_START && p->entry != BASIC_PROGRAM_END &&
        p->entry < FIRMWARE)
        return true;
    if (p->present[WARM_START] &&
        (p->data[WARM_START] != OP_JP || get_word(p->data + WARM_START + 1) < FIRMWARE))
        return true;
    return !p->has_entry && p->start >= USER_RAM && p->start < WARM_START && !calls_usr &&
           !is_all_alike(p->data + p->start, MIN(BLANK_RUN, WARM_START - p->start));
}

static void keep(struct program *kept, const struct program *dump, uint32_t from, uint32_t to)
{
    for (uint32_t at = from; at < to; at++)
        if (dump->present[at])
            program_add(kept, at, &dump->data[at], 1);
}

/* Only if it leads to code that is kept: the two BASICs' own routines are at different addresses.
 */
static void keep_vector(struct program *kept, const struct program *dump, uint32_t vector)
{
    if (has_word(dump, vector) && kept->present[get_word(dump->data + vector)])
        keep(kept, dump, vector, vector + 2);
}

/* All but the stack and the strings. Code above the top of memory keeps that top. */
static void keep_upper_memory(struct program *kept, const struct program *dump, uint32_t end)
{
    uint32_t strings = get_word(dump->data + STRING_SPACE);
    uint32_t above = get_word(dump->data + MEMORY_TOP) + 1U;
    uint32_t last = MIN(dump->end, FIRMWARE);

    if (!has_word(dump, STRING_SPACE) || !has_word(dump, MEMORY_TOP) || strings < end ||
        strings >= above) {
        keep(kept, dump, end, last);
        return;
    }
    keep(kept, dump, end, MIN(strings - STACK_SIZE, last));
    if (above < last && !is_all_alike(dump->data + above, last - above)) {
        keep(kept, dump, above, last);
        keep(kept, dump, STRING_SPACE, STRING_SPACE + 2);
        keep(kept, dump, MEMORY_TOP, MEMORY_TOP + 2);
    }
}

bool basic_program_of_dump(struct program *p)
{
    bool calls_usr = false;
    uint32_t end = has_word(p, BASIC_TEXT) ? follow_links(p, &calls_usr) : 0;

    if (end == 0 || end >= FIRMWARE || is_entered_as_code(p, calls_usr))
        return false;

    uint32_t saved_end = get_word(p->data + BASIC_PROGRAM_END);
    if (has_word(p, BASIC_PROGRAM_END) && saved_end > end && saved_end <= p->end)
        end = saved_end; /* it shelters code that follows the last line */

    struct program *kept = allocate(sizeof *kept);
    basic_program_of(&(struct bytes){.data = p->data + BASIC_TEXT, .size = end - BASIC_TEXT}, kept);
    keep(kept, p, USER_RAM, WARM_START);
    keep_upper_memory(kept, p, end);
    keep_vector(kept, p, USR_VECTOR);
    keep_vector(kept, p, INPUT_VECTOR);
    *p = *kept;
    free(kept);
    return true;
}

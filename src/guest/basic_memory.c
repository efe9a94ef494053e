#include "guest/basic_memory.h"

#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "guest/nassys.h"

/* It starts with a jump to the warm start. */
bool basic_has_workspace(const struct machine *m)
{
    return memory_peek(m, EXPANSION_BASE) == OPCODE_JP &&
           memory_peek_word(m, EXPANSION_BASE + 1) >= BASIC_BASE;
}

bool basic_is_started(const struct machine *m)
{
    return basic_has_workspace(m) || memory_peek_word(m, BASIC_FIRST_LINE) == BASIC_TEXT;
}

/* It runs on a stack of its own. */
bool basic_is_waiting(const struct machine *m)
{
    return basic_has_workspace(m) && m->cpu.sp > EXPANSION_BASE &&
           memory_peek_word(m, BASIC_LINE_NUMBER) == BASIC_DIRECT;
}

/* The first line is tried first, as most of what is in memory is no BASIC. */
bool basic_text_in_memory(const struct machine *m, struct bytes *text)
{
    uint16_t end = memory_peek_word(m, BASIC_PROGRAM_END);
    uint16_t link = memory_peek_word(m, BASIC_TEXT);
    struct basic_line line;
    size_t next = 0;

    if (end <= BASIC_TEXT || (!basic_has_workspace(m) && (link <= BASIC_TEXT || link > end)))
        return false;
    memory_read(m, BASIC_TEXT, (size_t)end - BASIC_TEXT, text);
    return basic_next_line(text, &next, &line) &&
           (basic_has_workspace(m) || link == BASIC_TEXT + next);
}

bool basic_text_is_linked(const struct bytes *text)
{
    struct basic_line line;
    size_t at = 0;

    for (size_t next = 0; basic_next_line(text, &next, &line); at = next)
        if (get_word(text->data + at) != BASIC_TEXT + next)
            return false;
    return at > 0;
}

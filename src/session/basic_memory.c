#include "session/basic_memory.h"

#include "board/memory.h"
#include "debug/nassys.h"
#include "formats/program/basic_program.h"

enum {
    LINE_NUMBER = 0x105C,
    DIRECT_MODE = 0xFFFF,
};

/* It starts with a jump to the warm start. */
bool basic_has_workspace(const struct machine *m)
{
    return memory_peek(m, EXPANSION_BASE) == OPCODE_JP &&
           memory_peek_word(m, EXPANSION_BASE + 1) >= BASIC_BASE;
}

/* It runs on a stack of its own. */
bool basic_is_waiting(const struct machine *m)
{
    return basic_has_workspace(m) && m->cpu.sp > EXPANSION_BASE &&
           memory_peek_word(m, LINE_NUMBER) == DIRECT_MODE;
}

bool basic_text_in_memory(const struct machine *m, struct bytes *text)
{
    uint16_t end = memory_peek_word(m, BASIC_PROGRAM_END);
    struct basic_line line;
    size_t next = 0;

    for (uint16_t at = BASIC_TEXT; at < end; at++)
        bytes_push(text, memory_peek(m, at));
    return basic_next_line(text, &next, &line) &&
           (basic_has_workspace(m) || memory_peek_word(m, BASIC_TEXT) == BASIC_TEXT + next);
}

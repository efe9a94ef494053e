#include "guest/basic_run.h"

#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "guest/basic_memory.h"
#include "guest/nassys.h"

enum {
    STACK_TOP = 0x105A,
    CONT_POINTER = 0x10D4,
    TOKEN_FOR = 0x81,
    TOKEN_GOSUB = 0x8C,
    TOKEN_STOP = 0x8F,
    DEEPEST_LOAN = 64, /* bytes of stack that the monitor or a USR routine is looked under */
};

bool basic_is_in_charge(const struct basic_build *build, const struct machine *m)
{
    if (!build || !basic_is_started(m))
        return false;
    if (m->cpu.pc >= BASIC_BASE)
        return true;

    uint32_t end = MIN(memory_peek_word(m, STACK_TOP), (uint32_t)m->cpu.sp + DEEPEST_LOAN);
    for (uint32_t slot = m->cpu.sp; slot > BASIC_TEXT && slot < end; slot += 2)
        if (memory_peek_word(m, (uint16_t)slot) >= BASIC_BASE)
            return true;
    return false;
}

uint16_t basic_current_line(const struct basic_build *build, const struct machine *m)
{
    if (m->cpu.pc == build->at[BASIC_STARTS_LINE])
        return (uint16_t)(m->cpu.h << 8 | m->cpu.l);
    return memory_peek_word(m, BASIC_LINE_NUMBER);
}

bool basic_has_met_stop(const struct machine *m)
{
    uint16_t after = memory_peek_word(m, CONT_POINTER);

    while (after > BASIC_TEXT && memory_peek(m, after - 1) == ' ')
        after--;
    return after > BASIC_TEXT && memory_peek(m, after - 1) == TOKEN_STOP;
}

bool basic_cursor_advance(const struct machine *m, struct basic_cursor *cursor)
{
    uint16_t address = cursor->next ? cursor->next : memory_peek_word(m, BASIC_FIRST_LINE);
    uint16_t link = memory_peek_word(m, address);

    cursor->is_damaged = address < BASIC_TEXT || (link != 0 && link <= address + BASIC_LINE_HEADER);
    if (link == 0 || cursor->is_damaged)
        return false;
    *cursor =
        (struct basic_cursor){address, memory_peek_word(m, address + BASIC_LINK), link, false};
    return true;
}

/* A frame goes back into the program, or else into the command that was typed. */
static bool read_frame(const struct machine *m, int32_t above, uint8_t token,
                       struct basic_frame_shape shape, struct basic_frame *frame)
{
    if (above - shape.size < m->cpu.sp)
        return false;

    uint16_t slot = (uint16_t)(above - shape.size);
    uint16_t line = memory_peek_word(m, slot + shape.line);
    uint16_t text = memory_peek_word(m, slot + shape.text);
    uint16_t counter = shape.counter ? memory_peek_word(m, slot + shape.counter) : 0;
    uint16_t variables = memory_peek_word(m, BASIC_PROGRAM_END);

    if (memory_peek(m, slot) != token || text < EXPANSION_BASE || text >= variables ||
        (text < BASIC_TEXT) != (line == BASIC_DIRECT) ||
        (shape.counter && (counter < variables || counter >= slot)))
        return false;
    *frame = (struct basic_frame){slot, line, counter};
    return true;
}

/* They are read from the top down, as in mid-statement the inmost has other things below it. */
bool basic_frame_advance(const struct basic_build *build, const struct machine *m,
                         struct basic_frame *frame)
{
    int32_t above = frame->slot ? frame->slot : memory_peek_word(m, STACK_TOP) - 2;

    return m->cpu.sp > BASIC_TEXT && (read_frame(m, above, TOKEN_FOR, build->loop, frame) ||
                                      read_frame(m, above, TOKEN_GOSUB, build->call, frame));
}

#include "debug/backtrace.h"

#include "board/memory.h"
#include "guest/nassys.h"

enum {
    CALL_LENGTH = 3,
    FEW_ARGUMENTS = 8, /* bytes after a call, that a routine may step over */
    LONGEST_STRING = 2048,
};

static bool is_restart(uint8_t opcode)
{
    return (opcode & 0xC7) == 0xC7;
}

int32_t call_target(const struct machine *m, uint16_t address)
{
    uint8_t opcode = memory_peek(m, address);
    uint8_t argument = memory_peek(m, (uint16_t)(address + 1));

    if (opcode == NASSYS_RCAL && nassys_is_fitted(m))
        return (uint16_t)(address + 2 + (int8_t)argument);
    if (opcode == NASSYS_SCAL && nassys_is_fitted(m))
        return memory_peek_word(m, (uint16_t)(memory_peek_word(m, NASSYS_STAB) + 2 * argument));
    if (is_restart(opcode))
        return opcode & 0x38;
    return opcode == 0xCD || (opcode & 0xC7) == 0xC4 ? memory_peek_word(m, (uint16_t)(address + 1))
                                                     : -1;
}

/* The address after the first byte that ends a string. */
static uint16_t past_string(const struct machine *m, uint16_t address, bool only_nul)
{
    for (int i = 0; i < LONGEST_STRING; i++) {
        uint8_t c = memory_peek(m, address++);

        if (c == 0 || (!only_nul && (c == '$' || c >= 0x80)))
            break;
    }
    return address;
}

/* While PRS prints, it has its place in the string in HL, which what it calls may have pushed. */
static bool is_printing(const struct machine *m, uint16_t string, const struct frame *frame)
{
    uint16_t length = (uint16_t)(frame->back - string);
    bool found = (uint16_t)((m->cpu.h << 8 | m->cpu.l) - string) <= length;

    for (uint32_t slot = m->cpu.sp; !found && slot <= frame->slot; slot += 2)
        found = (uint16_t)(memory_peek_word(m, (uint16_t)slot) - string) <= length;
    return found;
}

/* A routine may have moved its return address on, but anything else there is no longer one. */
static bool take_call(const struct machine *m, uint16_t pushed, struct frame *frame)
{
    uint16_t call = (uint16_t)(pushed - CALL_LENGTH);
    uint8_t last = memory_peek(m, (uint16_t)(pushed - 1));
    bool restarted =
        is_restart(last) && (is_restart(memory_peek(m, call)) || call_target(m, call) < 0);

    frame->routine = (uint16_t)call_target(m, restarted ? (uint16_t)(pushed - 1) : call);
    if (restarted && last == NASSYS_PRS && workspace_in_use(m)) {
        frame->back = past_string(m, pushed, true);
        return is_printing(m, pushed, frame);
    }
    if (restarted && (last == NASSYS_RCAL || last == NASSYS_SCAL) && nassys_is_fitted(m) &&
        frame->back == pushed)
        frame->back++;
    return (uint16_t)(frame->back - pushed) <= FEW_ARGUMENTS ||
           frame->back == past_string(m, pushed, false);
}

bool backtrace_find(const struct machine *m, uint32_t slot, struct frame *frame)
{
    for (; slot < MIN(m->cpu.sp + (uint32_t)Z80_CALLS, UINT16_MAX); slot++) {
        const uint16_t *noted = &m->cpu.calls[slot % Z80_CALLS];

        *frame = (struct frame){(uint16_t)slot, memory_peek_word(m, (uint16_t)slot),
                                noted[1] == noted[0], 0};
        if (noted[0] &&
            (frame->interrupt ? frame->back == noted[0] : take_call(m, noted[0], frame)))
            return true;
    }
    return false;
}

void backtrace_write(struct names *names, struct bytes *text)
{
    const struct machine *m = names->machine;
    struct frame frame = {.back = m->cpu.pc};
    uint32_t slot = m->cpu.sp;

    for (unsigned depth = 0; depth == 0 || backtrace_find(m, slot, &frame); depth++) {
        bytes_printf(text, "#%u %04X", depth, frame.back);
        names_append_near(names, frame.back, " ", text);
        bytes_printf(text, "%s\n", frame.interrupt ? " (interrupted)" : "");
        slot = depth == 0 ? slot : frame.slot + 2U;
    }
}

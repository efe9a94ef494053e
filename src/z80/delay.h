/*
 * Delay loops, whose outcome is a sum. Each function takes the place of a jump that may close one,
 * and then skips all the turns of the loop that it can but the last. That one is run, so the flags
 * and the stack come out right with no more work. Private to execute.c.
 */
#ifndef Z80_DELAY_H
#define Z80_DELAY_H

#include "z80/control.h"

/* Whether the code at PC, which has just been jumped to, is that. */
INLINE bool is_at(const struct core *z, const uint8_t *loop, size_t size)
{
    return (size_t)(z->burst->code_end - z->code) >= size && memcmp(z->code, loop, size) == 0;
}

/* From the head of a loop whose turns each add `turn` to the clock. Returns how many it skips. */
INLINE uint8_t skip_turns(struct core *z, uint8_t counter, int64_t turn)
{
    int64_t turns = counter - 2;

    if (turns <= 0 || z->burst->unchecked_until < 0 || z->clock + 2 * turn >= 0)
        return 0;
    if (z->clock + (turns + 1) * turn >= 0)
        turns = (-z->clock - 1) / turn - 1;
    z->clock += turns * turn;
    return (uint8_t)turns;
}

/* DJNZ $ */
INLINE void djnz_or_delay(struct core *z)
{
    const uint8_t *next = z->code;

    djnz(z);
    if (z->code + 1 == next && is_at(z, (const uint8_t[]){0x10, 0xFE}, 2))
        z->bc = (uint16_t)(z->bc - 0x100 * skip_turns(z, high(z->bc),
                                                      z->burst->fetch_cycle +
                                                          z->burst->memory_cycle + 6 * T_STATE));
}

/* Whether a byte of the stack is plain RAM, and no part of a loop that is at PC. */
INLINE bool is_scratch(const struct core *z, uint16_t address, size_t loop_size)
{
    const uint8_t *page = z->cpu->bus.write_page[address >> Z80_PAGE_BITS];

    return page && page == z->cpu->bus.read_page[address >> Z80_PAGE_BITS] &&
           (uintptr_t)(page + (address & PAGE_MASK)) - (uintptr_t)z->code >= loop_size;
}

/* The monitors' RDEL, in which each key is debounced: DEC A, RET Z, PUSH AF, POP AF, JR $-4. */
INLINE void jr_or_delay(struct core *z)
{
    static const uint8_t rdel[] = {0x3D, 0xC8, 0xF5, 0xF1, 0x18, 0xFA};
    const uint8_t *next = z->code;

    jr(z, true);
    if ((uintptr_t)next - (uintptr_t)z->code == sizeof rdel - 1 && is_at(z, rdel, sizeof rdel) &&
        is_scratch(z, (uint16_t)(z->sp - 1), sizeof rdel) &&
        is_scratch(z, (uint16_t)(z->sp - 2), sizeof rdel))
        z->a = (uint8_t)(z->a - skip_turns(z, z->a,
                                           5 * z->burst->fetch_cycle + 5 * z->burst->memory_cycle +
                                               7 * T_STATE));
}

#endif

/*
 * The CPU while it runs. Private to z80.c.
 *
 * Instructions run in bursts: stretches in which no interrupt can be taken, so that the loop has
 * only the clock to watch. For the length of a burst the busy registers live in a struct core,
 * a local variable whose address never leaves the loop, so the compiler can keep its members in
 * the host's registers. Anything that needs a closer look, such as EI or HALT, ends the burst.
 */
#ifndef Z80_CORE_H
#define Z80_CORE_H

#include "z80/z80.h"

/* gcc and clang each have their own way to say that AddressSanitizer is on. */
#if defined(__SANITIZE_ADDRESS__)
#define SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

/*
 * A single call that took a struct core would force it into memory, and no compiler inlines this
 * much unasked. Debugging and sanitizer builds do without, and compile the faster for it.
 */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(SANITIZED)
#define INLINE       static inline __attribute__((always_inline))
#define COLD         static __attribute__((noinline, cold))
#define LIKELY(test) __builtin_expect(test, 1)
#else
#define INLINE       static inline
#define COLD         static inline
#define LIKELY(test) (test)
#endif

/*
 * One number counts both kinds of time, so that one addition advances both: the M1 cycles of this
 * burst in its low 16 bits, and above them the T-states from the deadline. It is negative until
 * the burst is over.
 */
enum {
    M1_CYCLE = 1,
    T_STATE = 1 << 16,
    LONGEST_BURST = 1 << 17, /* in T-states; too short for the M1 count to overflow */
};

/* The part of a burst's state that is seldom needed, and is better off in memory. */
struct burst {
    struct z80 *cpu;
    int64_t clock;      /* as the last memory callback left it */
    uint64_t deadline;  /* the value of `t` when the clock reaches zero */
    uint64_t m1_before; /* the value of `m1` when the burst began */
    uint16_t flags_set; /* the M1 count when the ALU last wrote F; Q is worked out from it */
    uint8_t wait;
};

struct core {
    struct z80 *cpu; /* has the registers that are not here */
    struct burst *burst;
    int64_t clock;
    int64_t fetch_cycle, memory_cycle; /* what each adds to the clock */
    uint16_t pc, sp, bc, de, hl;
    uint8_t a, f;
    uint16_t *xy; /* IX or IY, after a prefix */
};

INLINE uint16_t m1_count(int64_t clock)
{
    return (uint16_t)clock;
}

INLINE uint64_t time_of(const struct burst *burst, int64_t clock)
{
    return burst->deadline + (uint64_t)(clock >> 16);
}

/* Bring the deadline forward to now. Returns the clock, as seen from the new deadline. */
INLINE int64_t cut_short(struct burst *burst, int64_t clock)
{
    burst->deadline = time_of(burst, clock);
    return m1_count(clock);
}

/* Make this instruction the last of the burst. */
INLINE void end_burst(struct core *z)
{
    z->clock = cut_short(z->burst, z->clock);
}

INLINE bool interrupt_waiting(const struct z80 *cpu)
{
    return cpu->nmi || (cpu->irq && cpu->iff1);
}

/* T-states in which the CPU works and the bus rests. */
INLINE void idle(struct core *z, int t_states)
{
    z->clock += t_states * T_STATE;
}

/* R after so many refresh cycles. Bit 7 does not count. */
INLINE uint8_t refreshed(uint8_t r, uint64_t cycles)
{
    return (uint8_t)((r & 0x80) | ((r + cycles) & 0x7F));
}

INLINE uint8_t high(unsigned word)
{
    return (uint8_t)(word >> 8);
}

INLINE uint8_t low(unsigned word)
{
    return (uint8_t)word;
}

INLINE uint16_t join(unsigned high_byte, unsigned low_byte)
{
    return (uint16_t)(high_byte << 8 | low_byte);
}

/* An address plus a two's complement displacement. */
INLINE uint16_t displace(uint16_t address, uint8_t displacement)
{
    return (uint16_t)(address + (int8_t)displacement);
}

#endif

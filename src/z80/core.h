/*
 * The CPU while it runs. Private to execute.c.
 *
 * Instructions run in bursts: stretches in which no interrupt can be taken, so that the loop has
 * only the clock to watch. For the length of a burst the busy registers live in a struct core,
 * a local variable whose address never leaves the loop, so the compiler can keep its members in
 * the host's registers. Anything that needs a closer look, such as EI or HALT, ends the burst.
 */
#ifndef Z80_CORE_H
#define Z80_CORE_H

#include <stddef.h>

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

struct core {
    struct z80 *cpu; /* has the registers that are not here */
    struct burst *burst;
    int64_t clock;
    const uint8_t *code; /* PC, as a place in the host's memory */
    uint16_t sp, bc, de, hl;
    uint8_t a, f;
};

/* The part of a burst's state that is better off in memory: the host has too few registers. */
struct burst {
    int64_t fetch_cycle, memory_cycle; /* what each adds to the clock */
    int64_t unchecked_until;           /* the clock from which instructions get a closer look */
    uint64_t deadline;                 /* the value of `t` when the clock reaches zero */
    uint64_t m1_before;                /* the value of `m1` when the burst began */
    uint16_t flags_set; /* the M1 count when the ALU last wrote F; Q is worked out from it */
    uint8_t wait;
    uint8_t r_before; /* while an observer has R as it is now */
    uint16_t *xy;     /* IX or IY, after a prefix */

    const uint8_t *code_end; /* of PC's page; or `code` itself, if that page is not mapped */
    uintptr_t pc_offset;     /* PC less `code` */

    struct core parked;
};

INLINE void copy_registers(struct core *to, const struct core *from)
{
    to->clock = from->clock;
    to->code = from->code;
    to->sp = from->sp;
    to->bc = from->bc;
    to->de = from->de;
    to->hl = from->hl;
    to->a = from->a;
    to->f = from->f;
}

/*
 * Every call out of the loop is made between park and unpark, and takes the parked core if any. So
 * no register has to outlast a call, which would have the compiler keep it in memory all the time.
 */
INLINE struct core *park(const struct core *z)
{
    copy_registers(&z->burst->parked, z);
    return &z->burst->parked;
}

INLINE void unpark(struct core *z)
{
    copy_registers(z, &z->burst->parked);
}

INLINE uint16_t m1_count(int64_t clock)
{
    return (uint16_t)clock;
}

INLINE uint64_t time_of(const struct core *z)
{
    return z->burst->deadline + (uint64_t)(z->clock >> 16);
}

/* Make this instruction the last of the burst, by bringing the deadline forward to now. */
INLINE void end_burst(struct core *z)
{
    z->burst->deadline = time_of(z);
    z->clock = m1_count(z->clock);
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

/* The Zilog NMOS Z80, an instruction at a time. It knows nothing of the machine around it. */
#ifndef Z80_Z80_H
#define Z80_Z80_H

#include <stdbool.h>
#include <stdint.h>

enum {
    Z80_PAGE_BITS = 10,
    Z80_PAGE_SIZE = 1 << Z80_PAGE_BITS,
    Z80_PAGES = 0x10000 / Z80_PAGE_SIZE,
    Z80_CALLS = 0x1000,
    Z80_MOST_POPPED = 32, /* by a routine that returns by a jump: its address and arguments */
    Z80_INTERRUPTING = 0x10000,
    Z80_RESTING = 0x20000,
};

enum z80_flag {
    Z80_C = 0x01,
    Z80_N = 0x02,
    Z80_PV = 0x04,
    Z80_X = 0x08,
    Z80_H = 0x10,
    Z80_Y = 0x20,
    Z80_Z = 0x40,
    Z80_S = 0x80,
};

enum z80_jump_kind {
    Z80_ABSOLUTE, /* JP or CALL, to the address that follows it */
    Z80_RELATIVE,
    Z80_INDIRECT, /* JP (HL), JP (IX) or JP (IY) */
    Z80_RESTART,
    Z80_RETURN,
    Z80_INTERRUPT,
    Z80_ONWARD, /* no jump: PC has run on into the next page. A z80_run that starts there misses it
                 */
};

struct z80_jump {
    enum z80_jump_kind kind;
    uint16_t from; /* the instruction's opcode, after any prefix */
    uint16_t to;
};

/*
 * The rest of the machine. Inside a callback the CPU's `t` and `m1` are up to date, and its
 * registers may not be, except that `in` finds `pc` past the instruction, and `enter` has `sp`. A
 * callback may change the page tables, `wait`, `irq` and `nmi`, and may call z80_yield. `t`
 * includes the machine cycle that makes the call, and a new `wait` applies from the next
 * instruction.
 */
struct z80_bus {
    /* The first byte of each page. An access to a NULL page goes to `read` or `write`. */
    const uint8_t *read_page[Z80_PAGES];
    uint8_t *write_page[Z80_PAGES];

    /* As `read_page`, or NULL where `enter` is to be told of each jump that lands in the page. */
    const uint8_t *jump_page[Z80_PAGES];

    /* For a NULL `write_page`: if it has `memory` here, a write goes there, and sets its bit. */
    struct z80_marked_page {
        uint8_t *memory, *marks;
    } marked_page[Z80_PAGES];

    void *context;
    uint8_t (*read)(void *context, uint16_t address);
    void (*write)(void *context, uint16_t address, uint8_t value);
    uint8_t (*in)(void *context, uint16_t port);
    void (*out)(void *context, uint16_t port, uint8_t value);
    uint8_t (*acknowledge)(void *context); /* the byte on the bus as an interrupt is taken */
    void (*reti)(void *context);           /* ED 4D was executed */
    void (*enter)(void *context, struct z80_jump jump); /* may be NULL */
};

/* How the CPU is being run, which is no part of its state. */
struct z80_run {
    uint64_t until; /* where z80_run will stop */

    /* NULL, or a byte for each address: z80_run stops before an instruction at a nonzero one. */
    const uint8_t *breakpoints;

    /*
     * NULL, or called after each step. It may call z80_yield. `t`, `pc` and `sp` are up to date,
     * and so are the other registers if it `reads_all`, which is slower.
     */
    void (*observer)(void *context);
    void *observer_context;
    bool reads_all;

    /*
     * While either is not NULL: where this instruction starts. If the step is no instruction, that
     * has Z80_INTERRUPTING added; or for an observer Z80_RESTING, in the cycles after a HALT.
     */
    uint32_t instruction;

    /* For a memory callback: whether this is an M1 cycle; and wait states that it may add to it. */
    bool fetching;
    uint8_t stall;
};

struct z80 {
    uint8_t a, f, b, c, d, e, h, l;
    uint16_t ix, iy, sp, pc;
    uint16_t af2, bc2, de2, hl2; /* the alternate set */
    uint16_t wz;                 /* the internal address latch, also known as MEMPTR */
    uint8_t i, r;
    uint8_t q; /* F if the last instruction set the flags, else 0; SCF and CCF leak it */
    uint8_t im;
    bool iff1, iff2;
    bool after_ei;     /* the last instruction was EI, so INT is not taken yet; NMI is */
    bool after_prefix; /* it was a lone DD or FD (see z80_step), so neither is taken yet */
    bool after_ld_air; /* it was LD A,I or LD A,R, whose P/V an interrupt now would clear */
    bool halted;       /* the HALT pin; pc is already past the instruction */

    bool irq; /* the level of the INT pin */
    bool nmi; /* an edge on the NMI pin that has not been taken yet */

    uint64_t t;   /* T-states since power-on, wait states included */
    uint64_t m1;  /* M1 cycles since power-on */
    uint8_t wait; /* wait states added to each memory access */

    struct z80_run run;
    struct z80_bus bus;

    /*
     * For a debugger: the return address that a call has pushed at each value of SP, modulo
     * Z80_CALLS, until a return takes it. An interrupt puts its address in the next place too.
     */
    uint16_t calls[Z80_CALLS + 1];
};

/* The RESET pin. The counters, the bus and the breakpoints stay. */
void z80_reset(struct z80 *cpu);

/*
 * Take a pending interrupt, or else execute one instruction, whatever breakpoints there are. A DD
 * or FD that is followed by DD, FD or ED is an instruction by itself, so none is over four bytes.
 */
void z80_step(struct z80 *cpu);

/*
 * Step until `t` reaches `until` or a callback yields. Returns true if it stopped early because
 * the next instruction has a breakpoint, even if that is the first: z80_step gets past it.
 */
bool z80_run(struct z80 *cpu, uint64_t until);

/* Whether the next step will take an interrupt, rather than an instruction. */
bool z80_interrupt_due(const struct z80 *cpu);

/* False while it is halted, and has no interrupt to take. */
static inline bool z80_is_working(const struct z80 *cpu)
{
    return !cpu->halted || z80_interrupt_due(cpu);
}

/* R after so many refresh cycles. Bit 7 does not count. */
static inline uint8_t z80_refreshed(uint8_t r, uint64_t cycles)
{
    return (uint8_t)((r & 0x80) | ((r + cycles) & 0x7F));
}

static inline void z80_mark(uint8_t *marks, unsigned offset)
{
    marks[offset / 8] |= (uint8_t)(1U << offset % 8);
}

/* RET, RET cc, RETN or RETI, by their first two bytes. */
static inline bool z80_is_return(uint8_t opcode, uint8_t second)
{
    return opcode == 0xC9 || (opcode & 0xC7) == 0xC0 || (opcode == 0xED && (second & 0xC7) == 0x45);
}

/* From a callback: make z80_run return when this instruction ends. */
void z80_yield(struct z80 *cpu);

#endif

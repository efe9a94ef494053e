/*
 * What happens between instructions: interrupts, HALT, breakpoints and deadlines. core.h explains
 * bursts, and opcodes.h lists the instructions. They are all compiled into run_burst.
 *
 * Not modelled: the refresh address, BUSRQ, and where in its machine cycle an access falls.
 */
#include "z80/z80.h"

#include "z80/delay.h"
#include "z80/opcodes_cb.h"
#include "z80/opcodes_dd.h"
#include "z80/opcodes_ed.h"

void z80_reset(struct z80 *cpu)
{
    cpu->pc = cpu->wz = 0;
    cpu->i = cpu->r = cpu->q = cpu->im = 0;
    cpu->iff1 = cpu->iff2 = false;
    cpu->after_ei = cpu->after_prefix = cpu->after_ld_air = false;
    cpu->halted = cpu->nmi = false;
    memset(cpu->calls, 0, sizeof cpu->calls);

    /* Zilog promises nothing for these, but they are found to be all ones. */
    cpu->a = cpu->f = 0xFF;
    cpu->sp = 0xFFFF;
}

bool z80_interrupt_due(const struct z80 *cpu)
{
    return interrupt_waiting(cpu) && !cpu->after_prefix && (cpu->nmi || !cpu->after_ei);
}

INLINE struct core load_core(struct z80 *cpu, struct burst *burst)
{
    return (struct core){
        .cpu = cpu,
        .burst = burst,
        .clock = -(int64_t)(burst->deadline - cpu->t) * T_STATE,
        .sp = cpu->sp,
        .bc = join(cpu->b, cpu->c),
        .de = join(cpu->d, cpu->e),
        .hl = join(cpu->h, cpu->l),
        .a = cpu->a,
        .f = cpu->f,
    };
}

INLINE void store_core(const struct core *z)
{
    struct z80 *cpu = z->cpu;

    before_callback(z);
    cpu->pc = get_pc(z);
    cpu->sp = z->sp;
    cpu->a = z->a;
    cpu->f = z->f;
    cpu->b = high(z->bc);
    cpu->c = low(z->bc);
    cpu->d = high(z->de);
    cpu->e = low(z->de);
    cpu->h = high(z->hl);
    cpu->l = low(z->hl);
    cpu->r = z80_refreshed(cpu->r, m1_count(z->clock));
    cpu->q = z->burst->flags_set == m1_count(z->clock) ? z->f : 0;
}

INLINE void observe(struct core *z)
{
    struct z80 *cpu = z->cpu;

    z->burst->r_before = cpu->r;
    if (cpu->run.reads_all) {
        store_core(z);
    } else {
        cpu->t = time_of(z);
        cpu->pc = get_pc(z);
        cpu->sp = z->sp;
    }
    park(z);
    cpu->run.observer(cpu->run.observer_context);
    unpark(z);
    cpu->r = z->burst->r_before; /* the burst's M1 cycles are added to it when the burst ends */
    if (cpu->run.until == 0)
        end_burst(z);
}

INLINE uint8_t first_opcode(struct core *z)
{
    struct z80 *cpu = z->cpu;
    bool interrupted = z80_interrupt_due(cpu);

    /* LD A,I and LD A,R copy IFF2 so late that the NMOS part has already cleared it. */
    if (interrupted && !cpu->nmi && cpu->after_ld_air)
        z->f &= (uint8_t)~Z80_PV;
    cpu->after_ei = cpu->after_prefix = cpu->after_ld_air = cpu->halted = false;
    cpu->run.instruction = cpu->pc | (interrupted ? Z80_INTERRUPTING : 0U);
    if (!interrupted)
        return fetch_opcode(z);
    cpu->calls[(uint16_t)(z->sp - 2) % Z80_CALLS + 1] = cpu->pc;
    return cpu->nmi ? take_nmi(z) : take_int(z);
}

/*
 * Where the compiler can take the address of a label, each instruction ends in its own jump to the
 * next. The host predicts those far better than the one jump of a switch, and ROM BASIC runs half
 * as fast again. Any other compiler gets the switch alone.
 */
/* NOLINTBEGIN(bugprone-macro-parentheses): these macros make labels and statements */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wpedantic"
#define HANDLER(code) handle_##code:
#define DISPATCH()    goto *handlers[opcode]
#else
#define HANDLER(code)
#define DISPATCH() goto decode
#endif

/* One instruction or interrupt response, and then more until `t_states` have passed. */
static void run_burst(struct z80 *cpu, uint64_t t_states)
{
    struct burst burst = {
        .fetch_cycle = (FETCH_T_STATES + cpu->wait) * T_STATE + M1_CYCLE,
        .memory_cycle = (MEMORY_T_STATES + cpu->wait) * T_STATE,
        .unchecked_until = cpu->run.breakpoints || cpu->run.observer ? INT64_MIN : 0,
        .deadline = cpu->t + t_states,
        .m1_before = cpu->m1,
        .flags_set = cpu->q ? 0 : UINT16_MAX,
        .wait = cpu->wait,
    };
    struct core core = load_core(cpu, &burst);
    struct core *const z = &core;

#ifdef __GNUC__
    static const void *const handlers[] = {
        [0xDD] = &&handle_index,
        [0xFD] = &&handle_index,
#define OPCODE(code, work) [code] = &&handle_##code,
#include "z80/opcodes.h"
#undef OPCODE
    };
#endif

    set_pc(z, cpu->pc);
    burst.parked = core;

    uint8_t opcode = first_opcode(z);

decode:
    switch (opcode) {
#define OPCODE(code, work)                                                                         \
    case code:                                                                                     \
        HANDLER(code) work;                                                                        \
        if (LIKELY(z->clock < burst.unchecked_until)) {                                            \
            opcode = fetch_opcode(z);                                                              \
            DISPATCH();                                                                            \
        }                                                                                          \
        break;
#include "z80/opcodes.h"
#undef OPCODE

    default:
        HANDLER(index)
        z->burst->xy = opcode == 0xDD ? &cpu->ix : &cpu->iy;
        opcode = fetch_opcode(z);
        if (!execute_indexed(z, opcode))
            goto decode;
    }
    if (!LIKELY(cpu->run.observer == NULL))
        observe(z);
    if (z->clock < 0 && !(cpu->run.breakpoints && cpu->run.breakpoints[get_pc(z)])) {
        cpu->run.instruction = get_pc(z);
        opcode = fetch_opcode(z);
        DISPATCH();
    }
    store_core(z);
}
/* NOLINTEND(bugprone-macro-parentheses) */

/* A halted CPU runs M1 cycles that do nothing but refresh: as many as cover `t_states`. */
static void stay_halted(struct z80 *cpu, uint64_t t_states)
{
    uint64_t length = FETCH_T_STATES + (uint64_t)cpu->wait;
    uint64_t cycles = (t_states - 1) / length + 1;

    cpu->t += cycles * length;
    cpu->m1 += cycles;
    cpu->r = z80_refreshed(cpu->r, cycles);
}

static void rest_one_cycle(struct z80 *cpu)
{
    stay_halted(cpu, 1);
    if (cpu->run.observer) {
        cpu->run.instruction = (uint16_t)(cpu->pc - 1) | Z80_RESTING;
        cpu->run.observer(cpu->run.observer_context);
    }
}

void z80_step(struct z80 *cpu)
{
    if (!z80_is_working(cpu))
        rest_one_cycle(cpu);
    else
        run_burst(cpu, 1);
}

bool z80_run(struct z80 *cpu, uint64_t until)
{
    cpu->run.until = until;
    while (cpu->t < cpu->run.until) {
        uint64_t left = cpu->run.until - cpu->t;

        if (!z80_interrupt_due(cpu)) {
            if (cpu->halted && cpu->run.observer) {
                rest_one_cycle(cpu);
                continue;
            }
            if (cpu->halted) {
                stay_halted(cpu, left);
                break;
            }
            if (cpu->run.breakpoints && cpu->run.breakpoints[cpu->pc])
                return true;
        }

        /* An interrupt that is held off now may be due after one instruction. */
        if (interrupt_waiting(cpu))
            left = 1;
        run_burst(cpu, left < LONGEST_BURST ? left : LONGEST_BURST);
    }
    return false;
}

void z80_yield(struct z80 *cpu)
{
    cpu->run.until = 0;
}

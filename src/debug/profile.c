#include "debug/profile.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "debug/backtrace.h"

enum {
    DEEPEST = 4096 /* no fewer than the frames that a backtrace can find */
};

/* What an instruction may do to the calls that are under way, by its first byte. */
enum effect {
    NO_EFFECT,
    CALLS,
    RESTARTS,
    RETURNS,
    JUMPS, /* to an address that may have been a return address */
    LOADS_SP,
    INDEXED,
    EXTENDED,
};

static const uint8_t effects[256] = {
    [0xCD] = CALLS,    [0xC4] = CALLS,    [0xCC] = CALLS,    [0xD4] = CALLS,    [0xDC] = CALLS,
    [0xE4] = CALLS,    [0xEC] = CALLS,    [0xF4] = CALLS,    [0xFC] = CALLS,    [0xC7] = RESTARTS,
    [0xCF] = RESTARTS, [0xD7] = RESTARTS, [0xDF] = RESTARTS, [0xE7] = RESTARTS, [0xEF] = RESTARTS,
    [0xF7] = RESTARTS, [0xFF] = RESTARTS, [0xC9] = RETURNS,  [0xC0] = RETURNS,  [0xC8] = RETURNS,
    [0xD0] = RETURNS,  [0xD8] = RETURNS,  [0xE0] = RETURNS,  [0xE8] = RETURNS,  [0xF0] = RETURNS,
    [0xF8] = RETURNS,  [0xE9] = JUMPS,    [0x31] = LOADS_SP, [0xDD] = INDEXED,  [0xFD] = INDEXED,
    [0xED] = EXTENDED,
};

void profile_free(struct profile *p)
{
    free(p->routine);
    free(p->instruction);
    free(p->stack);
}

void profile_start(struct profile *p, const struct machine *m)
{
    profile_free(p);
    *p = (struct profile){
        .on = true,
        .machine = m,
        .routine = allocate(ADDRESS_SPACE * sizeof *p->routine),
        .instruction = allocate(ADDRESS_SPACE * sizeof *p->instruction),
        .stack = allocate(DEEPEST * sizeof *p->stack),
        .left_at = UINT64_MAX,
    };
}

/* The calls that are under way */

static void find_current(struct profile *p)
{
    p->current = &p->routine[p->depth > 0 ? p->stack[p->depth - 1].routine : p->outermost];
}

/* Leave those whose return addresses are off the stack. Returns whether one was at `slot`. */
static bool leave(struct profile *p, uint16_t sp, uint16_t slot)
{
    bool matched = false;

    while (p->depth > 0 && (int16_t)(sp - p->stack[p->depth - 1].slot) > 0)
        matched |= p->stack[--p->depth].slot == slot;
    return matched;
}

/* Its return address has just been pushed. A stack that runs away loses its outer half. */
static void enter(struct profile *p, uint16_t routine, bool counts)
{
    if (p->depth == DEEPEST) {
        p->depth /= 2;
        memcpy(p->stack, p->stack + p->depth, p->depth * sizeof *p->stack);
    }
    p->stack[p->depth++] = (struct frame){.slot = p->machine->cpu.sp, .routine = routine};
    p->current = &p->routine[routine];
    p->current->times += counts;
}

/* A routine whose start is not known goes by the first address that is seen in it. */
static void find_place(struct profile *p)
{
    const struct machine *m = p->machine;
    struct frame *innermost_last = p->stack + DEEPEST;
    struct frame frame;

    p->outermost = m->cpu.pc;
    p->depth = 0;
    for (uint32_t slot = m->cpu.sp; backtrace_find(m, slot, &frame); slot = frame.slot + 2U) {
        frame.routine = frame.interrupt ? p->outermost : frame.routine;
        p->outermost = frame.back;
        *--innermost_last = frame;
        p->depth++;
    }
    memmove(p->stack, innermost_last, p->depth * sizeof frame);
    find_current(p);
}

void profile_resume(struct profile *p)
{
    if (p->left_at != p->machine->cpu.t)
        find_place(p);
    p->left_at = p->machine->cpu.t;
    p->sp = p->machine->cpu.sp;
}

void profile_note_call(struct profile *p)
{
    const struct z80 *cpu = &p->machine->cpu;

    profile_resume(p);
    leave(p, (uint16_t)(cpu->sp + 2), 0);
    enter(p, cpu->pc, true);
}

/* Counting */

static uint8_t opcode_at(const struct machine *m, uint16_t address)
{
    return m->map.read[memory_page(address)][address % Z80_PAGE_SIZE];
}

static void charge(struct cost *cost, uint64_t t_states, uint64_t times)
{
    cost->t_states += t_states;
    cost->times += times;
}

/* An instruction that repeats, such as LDIR, has run once when it has ended. */
static enum effect prefixed_effect(struct profile *p, uint16_t address, uint8_t prefix, bool counts)
{
    uint8_t second = memory_peek(p->machine, (uint16_t)(address + 1));

    if (effects[prefix] == INDEXED)
        return effects[second] == JUMPS ? JUMPS : NO_EFFECT;
    p->instruction[address].times -=
        counts && (second & 0xF4) == 0xB0 && p->machine->cpu.pc == address;
    return z80_is_return(prefix, second) ? RETURNS : NO_EFFECT;
}

/* A return address may be off the stack for a while, so a routine ends only as control moves on. */
static void follow(struct profile *p, uint16_t address, uint8_t opcode, bool counts)
{
    const struct z80 *cpu = &p->machine->cpu;
    enum effect effect =
        effects[opcode] >= INDEXED ? prefixed_effect(p, address, opcode, counts) : effects[opcode];

    if (effect == RETURNS && cpu->sp != p->sp) {
        if (!leave(p, cpu->sp, p->sp) && p->depth == 0) /* as when a monitor starts a program */
            p->outermost = cpu->pc;
    } else if ((effect == JUMPS || effect == LOADS_SP) && p->depth > 0) {
        leave(p, cpu->sp, 0);
        if (p->depth == 0)
            p->outermost = effect == LOADS_SP ? address : cpu->pc;
    }
    find_current(p);
}

/* A routine whose return address had been popped pays no more: the call is its caller's. */
static void count_call(struct profile *p, uint16_t routine, uint64_t t_states, bool counts)
{
    leave(p, p->sp, 0);
    find_current(p);
    charge(p->current, t_states, 0);
    enter(p, routine, counts);
}

/* The taking of an interrupt is charged to its routine, and a wait for one to the HALT. */
static void count_other(struct profile *p, uint64_t t_states, bool counts)
{
    const struct z80 *cpu = &p->machine->cpu;
    bool interrupted = cpu->run.instruction & Z80_INTERRUPTING;

    if (interrupted)
        count_call(p, cpu->pc, 0, counts);
    charge(p->current, t_states, 0);
    charge(&p->instruction[interrupted ? cpu->pc : (uint16_t)cpu->run.instruction], t_states, 0);
}

static void count_instruction(struct profile *p, uint64_t t_states, bool counts)
{
    const struct machine *m = p->machine;
    uint16_t address = (uint16_t)m->cpu.run.instruction;
    uint8_t opcode = opcode_at(m, address);
    enum effect effect = effects[opcode];

    charge(&p->instruction[address], t_states, counts);
    if ((effect == CALLS || effect == RESTARTS) && m->cpu.sp == (uint16_t)(p->sp - 2)) {
        count_call(p, effect == CALLS ? m->cpu.pc : (uint16_t)call_target(m, address), t_states,
                   counts);
    } else {
        charge(p->current, t_states, 0);
        follow(p, address, opcode, counts);
    }
}

static SELDOM void count_step(struct profile *p)
{
    const struct z80 *cpu = &p->machine->cpu;
    uint64_t t = p->left_at;
    bool counts = !p->machine->replaying || t < p->counted_from || t >= p->counted_to;
    uint64_t t_states = counts ? cpu->t - t : 0;

    if (counts) {
        if (t != p->counted_to)
            p->counted_from = t;
        p->counted_to = cpu->t;
    }
    if (cpu->run.instruction <= UINT16_MAX)
        count_instruction(p, t_states, counts);
    else
        count_other(p, t_states, counts);
    p->left_at = cpu->t;
    p->sp = cpu->sp;
}

/* Most steps are of one plain kind, and take a short cut. */
void profile_count(void *profile)
{
    struct profile *p = profile;
    const struct machine *m = p->machine;
    uint32_t instruction = m->cpu.run.instruction;
    uint64_t t = m->cpu.t;

    if (instruction > UINT16_MAX || effects[opcode_at(m, (uint16_t)instruction)] != NO_EFFECT ||
        p->left_at != p->counted_to) {
        count_step(p);
        return;
    }
    charge(&p->instruction[instruction], t - p->left_at, 1);
    charge(p->current, t - p->left_at, 0);
    p->left_at = p->counted_to = t;
    p->sp = m->cpu.sp;
}

/* Showing */

uint64_t profile_total(const struct profile *p)
{
    uint64_t total = 0;

    for (uint32_t address = 0; address < ADDRESS_SPACE; address++)
        total += p->routine[address].t_states;
    return total;
}

struct ranked {
    struct cost cost;
    uint16_t address;
};

static int by_cost(const void *one, const void *other)
{
    const struct ranked *a = one;
    const struct ranked *b = other;

    if (a->cost.t_states != b->cost.t_states)
        return a->cost.t_states > b->cost.t_states ? -1 : 1;
    return a->address - b->address;
}

void profile_write(const struct profile *p, struct names *names, size_t count, struct bytes *text)
{
    struct ranked *ranked = allocate(ADDRESS_SPACE * sizeof *ranked);
    uint64_t total = profile_total(p);
    size_t found = 0;

    for (uint32_t address = 0; address < ADDRESS_SPACE; address++)
        if (p->routine[address].t_states > 0)
            ranked[found++] = (struct ranked){p->routine[address], (uint16_t)address};
    qsort(ranked, found, sizeof *ranked, by_cost);
    for (const struct ranked *r = ranked; r < ranked + MIN(count, found); r++) {
        bytes_printf(text, "%12" PRIu64 " %5.1f%% %8" PRIu64 " %04X", r->cost.t_states,
                     100.0 * (double)r->cost.t_states / (double)total, r->cost.times, r->address);
        names_append_near(names, r->address, " ", text);
        bytes_push(text, '\n');
    }
    free(ranked);
}

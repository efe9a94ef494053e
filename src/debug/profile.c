#include "debug/profile.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "debug/backtrace.h"

enum {
    DEEPEST = 4096
};

void profile_free(struct profile *p)
{
    free(p->cost);
    bytes_free(&p->stack);
}

void profile_start(struct profile *p)
{
    profile_free(p);
    *p = (struct profile){
        .on = true, .cost = allocate(ADDRESS_SPACE * sizeof *p->cost), .left_at = UINT64_MAX};
}

static const struct frame *innermost(const struct profile *p)
{
    return p->stack.size > 0 ? (const struct frame *)(void *)(p->stack.data + p->stack.size) - 1
                             : NULL;
}

static void enter(struct profile *p, const struct frame *frame)
{
    if (p->stack.size == DEEPEST * sizeof *frame)
        bytes_drop(&p->stack, sizeof *frame);
    bytes_append(&p->stack, frame, sizeof *frame);
}

/* Leave those whose return addresses are off the stack. Returns whether one was at `slot`. */
static bool leave(struct profile *p, uint16_t sp, uint16_t slot)
{
    bool matched = false;

    while (innermost(p) && (int16_t)(sp - innermost(p)->slot) > 0) {
        matched |= innermost(p)->slot == slot;
        bytes_truncate(&p->stack, p->stack.size - sizeof(struct frame));
    }
    return matched;
}

/* A routine whose start is not known goes by the first address that is seen in it. */
static void find_place(struct profile *p, const struct machine *m)
{
    struct bytes frames = {0};
    struct frame frame;

    p->outermost = m->cpu.pc;
    for (uint32_t slot = m->cpu.sp; backtrace_find(m, slot, &frame); slot = frame.slot + 2U) {
        frame.routine = frame.interrupt ? p->outermost : frame.routine;
        p->outermost = frame.back;
        bytes_append(&frames, &frame, sizeof frame);
    }
    bytes_truncate(&p->stack, 0);
    for (size_t at = frames.size; at > 0; at -= sizeof frame)
        bytes_append(&p->stack, frames.data + at - sizeof frame, sizeof frame);
    bytes_free(&frames);
}

/* A return address may be off the stack for a while, so a routine ends only as control moves on. */
enum machine_stop profile_step(struct profile *p, struct machine *m)
{
    const struct z80 *cpu = &m->cpu;
    uint8_t opcode = memory_peek(m, cpu->pc);
    uint8_t second = memory_peek(m, (uint16_t)(cpu->pc + 1));
    bool interrupted = z80_interrupt_due(cpu);
    int32_t target = call_target(m, cpu->pc);
    uint16_t sp = cpu->sp;
    uint64_t t = cpu->t;
    bool counts = !m->replaying || t < p->counted_from || t >= p->counted_to;

    if (p->left_at != t)
        find_place(p, m);

    enum machine_stop stop = machine_step(m);
    bool calls = interrupted || (target >= 0 && cpu->sp == (uint16_t)(sp - 2));
    if (calls)
        leave(p, sp, 0);
    if (interrupted)
        enter(p, &(struct frame){.slot = cpu->sp, .routine = cpu->pc});
    p->cost[innermost(p) ? innermost(p)->routine : p->outermost].t_states +=
        counts ? cpu->t - t : 0;
    if (counts && t != p->counted_to)
        p->counted_from = t;
    p->counted_to = counts ? cpu->t : p->counted_to;
    p->left_at = cpu->t;
    if (calls && !interrupted)
        enter(p, &(struct frame){.slot = cpu->sp, .routine = (uint16_t)target});
    if (calls) {
        p->cost[innermost(p)->routine].calls += counts;
    } else if (z80_is_return(opcode, second) && cpu->sp != sp) {
        if (!leave(p, cpu->sp, sp) && !innermost(p)) /* as when a monitor starts a program */
            p->outermost = cpu->pc;
    } else if (opcode == 0xE9 || ((opcode | 0x20) == 0xFD && second == 0xE9) || opcode == 0x31) {
        bool was_called = innermost(p);

        leave(p, cpu->sp, 0);
        if (was_called && !innermost(p))
            p->outermost = opcode == 0x31 ? (uint16_t)(cpu->pc - 3) : cpu->pc;
    }
    return stop;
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
    uint64_t total = 0;
    size_t found = 0;

    for (uint32_t address = 0; address < ADDRESS_SPACE; address++) {
        total += p->cost[address].t_states;
        if (p->cost[address].t_states > 0)
            ranked[found++] = (struct ranked){p->cost[address], (uint16_t)address};
    }
    qsort(ranked, found, sizeof *ranked, by_cost);
    for (const struct ranked *r = ranked; r < ranked + MIN(count, found); r++) {
        bytes_printf(text, "%12" PRIu64 " %5.1f%% %8" PRIu64 " %04X", r->cost.t_states,
                     100.0 * (double)r->cost.t_states / (double)total, r->cost.calls, r->address);
        names_append_near(names, r->address, " ", text);
        bytes_push(text, '\n');
    }
    free(ranked);
}

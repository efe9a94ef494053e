#include "debug/reverse.h"

#include "board/memory.h"
#include "debug/journey.h"

bool reverse_step(struct runner *r, uint32_t count)
{
    uint64_t t = r->machine->cpu.t;
    struct journey j;

    if (!journey_start(&j, r))
        return false;

    bool whole = journey_back(&j, &t, count, false, NULL, NULL);
    return journey_stop(&j, whole, t, NULL);
}

bool reverse_run(struct runner *r, double seconds)
{
    uint64_t span = machine_ticks(r->machine, seconds);
    struct journey j;

    if (!journey_start(&j, r))
        return false;
    j.met_start = span > j.from - history_first_t(j.history);
    return journey_stop(&j, true, j.met_start ? history_first_t(j.history) : j.from - span, NULL);
}

bool reverse_continue(struct runner *r)
{
    struct debugger *d = r->debugger;
    struct bytes hits = {0};
    uint64_t t = r->machine->cpu.t;
    struct journey j;
    bool whole = true;

    if (!journey_start(&j, r))
        return false;
    if (d->count == 0 && !d->catcher.on)
        t = history_first_t(j.history);
    while (hits.size == 0 && !(j.met_start = t == history_first_t(j.history)) &&
           (whole = journey_may_go_on(&j))) {
        uint64_t to = t;

        t = history_checkpoint_before(j.history, to);
        history_seek(j.history, t);
        debugger_mute(d, false);
        debugger_find_last(d, to, j.from, &hits, &t);
        debugger_mute(d, true);
    }
    if (hits.size > 0 && ((const struct hit *)(void *)hits.data)->access)
        whole = journey_back(&j, &t, 1, false, NULL, NULL);

    bool ok = journey_stop(&j, whole, t, &hits);
    bytes_free(&hits);
    return ok;
}

/* JP, CALL and RET have the condition in three bits, and JR in two. */
static bool meets_condition(const struct z80 *cpu, uint8_t opcode)
{
    static const uint8_t flags[] = {Z80_Z, Z80_C, Z80_PV, Z80_S};
    unsigned condition = opcode >> 3 & (opcode >= 0xC0 ? 7 : 3);

    return ((cpu->f & flags[condition / 2]) != 0) == (condition & 1);
}

/* Whether the next step is an interrupt, or a jump, call or return that will be taken. */
static bool is_about_to_jump(const struct machine *m, void *context)
{
    const struct z80 *cpu = &m->cpu;
    uint8_t opcode = memory_peek(m, cpu->pc);
    uint8_t second = memory_peek(m, (uint16_t)(cpu->pc + 1));
    uint8_t group = opcode & 0xC7;

    (void)context;
    if (z80_interrupt_due(cpu))
        return true;
    if (group == 0xC0 || group == 0xC2 || group == 0xC4 || (opcode & 0xE7) == 0x20)
        return meets_condition(cpu, opcode);
    if (opcode == 0x10) /* DJNZ */
        return cpu->b != 1;
    if (opcode == 0xDD || opcode == 0xFD)
        return second == 0xE9;
    return opcode == 0x18 || opcode == 0xC3 || opcode == 0xCD || opcode == 0xE9 || group == 0xC7 ||
           z80_is_return(opcode, second);
}

bool reverse_recent(struct runner *r, uint32_t count, bool only_jumps, struct bytes *lines)
{
    const struct z80 *cpu = &r->machine->cpu;
    uint64_t t = cpu->t;
    struct journey j;

    if (!journey_start(&j, r))
        return false;

    bool whole = journey_back(&j, &t, count, true, only_jumps ? is_about_to_jump : NULL, NULL);
    for (history_seek(j.history, t); whole && cpu->t < j.from;
         history_step(j.history, true, j.from))
        if (z80_is_working(cpu) && (!only_jumps || is_about_to_jump(r->machine, NULL)))
            trace_line(&r->debugger->names, lines);
    if (j.met_start)
        diag_warn(r->diag, "That is all of the history, which starts when %s.", j.history->origin);
    j.met_start = false;
    return journey_end(&j, whole, j.from);
}

void reverse_describe(struct history *h, struct bytes *text)
{
    const struct machine *m = h->machine;
    double hz = m->config.clock_hz;

    history_before_run(h);
    if (!h->on) {
        bytes_printf(text, "History is off.\n");
        return;
    }
    bytes_printf(text, "History has %.3f seconds behind",
                 (double)(m->cpu.t - history_first_t(h)) / hz);
    if (m->replaying)
        bytes_printf(text, " and %.3f ahead", (double)(history_last_t(h) - m->cpu.t) / hz);
    bytes_printf(text, ", in %zu KB. It starts there: %s.\n", (h->checkpoints.bytes + 1023) / 1024,
                 h->origin);
}
